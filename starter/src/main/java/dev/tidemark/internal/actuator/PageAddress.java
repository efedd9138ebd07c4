package dev.tidemark.internal.actuator;

import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Logs where the page is, once the server has its port. */
public final class PageAddress implements ApplicationListener<ApplicationReadyEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(PageAddress.class);

    private final Environment environment;
    private final ObjectProvider<PathMappedEndpoints> endpoints;

    public PageAddress(Environment environment, ObjectProvider<PathMappedEndpoints> endpoints) {
        this.environment = environment;
        this.endpoints = endpoints;
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        PathMappedEndpoints mapped = endpoints.getIfUnique();
        String path = mapped == null ? null : mapped.getPath(EndpointId.of(TidemarkEndpoint.ID));
        String serverPort = environment.getProperty("local.server.port", "");
        String port = environment.getProperty("local.management.port", serverPort);
        if (path == null
                || port.isEmpty()
                || environment.getProperty("management.server.port", "").startsWith("-")) {
            return;
        }
        boolean ownServer = !port.equals(serverPort);
        String server = ownServer ? "management.server." : "server.";
        String prefix = ownServer
                ? prefix("management.server.base-path")
                : prefix("server.servlet.context-path")
                        + prefix("spring.mvc.servlet.path")
                        + prefix("spring.webflux.base-path");
        LOG.info(
                "The dashboard is at {}://{}:{}{}{}/{}",
                secure(server) ? "https" : "http",
                host(server),
                port,
                prefix,
                path,
                PageFile.PAGE);
    }

    private String prefix(String property) {
        String path = StringUtils.trimTrailingCharacter(environment.getProperty(property, ""), '/');
        return path.isEmpty() || path.startsWith("/") ? path : "/" + path;
    }

    private String host(String server) {
        String address = environment.getProperty(server + "address", "0.0.0.0");
        if (address.equals("0.0.0.0") || address.equals("::")) {
            return "localhost";
        }
        return address.contains(":") ? "[" + address + "]" : address;
    }

    /** A management server without settings of its own takes those of the main server. */
    private boolean secure(String server) {
        Boolean enabled = environment.getProperty(server + "ssl.enabled", Boolean.class);
        if (enabled != null) {
            return enabled;
        }
        return Stream.of("bundle", "key-store", "certificate")
                        .anyMatch(name -> environment.containsProperty(server + "ssl." + name))
                || (!server.equals("server.") && secure("server."));
    }
}
