package dev.tidemark.samples.spend;

import java.net.BindException;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.NioEndpoint;
import org.springframework.boot.tomcat.TomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Lets several instances start on one machine: unless a port was asked for, a busy 8080 gives way to a free one. */
@Component
final class SparePort implements WebServerFactoryCustomizer<TomcatWebServerFactory> {
    private final Environment environment;

    SparePort(Environment environment) {
        this.environment = environment;
    }

    @Override
    public void customize(TomcatWebServerFactory tomcat) {
        if (!environment.containsProperty("server.port")) {
            tomcat.setProtocol(Protocol.class.getName());
        }
    }

    /** Decides as it binds, since two instances that start together would both find the port free beforehand. */
    public static final class Protocol extends Http11NioProtocol {
        public Protocol() {
            super(new NioEndpoint() {
                @Override
                protected void initServerSocket() throws Exception {
                    try {
                        super.initServerSocket();
                    } catch (BindException busy) {
                        doCloseServerSocket();
                        setPort(0);
                        super.initServerSocket();
                    }
                }
            });
        }
    }
}
