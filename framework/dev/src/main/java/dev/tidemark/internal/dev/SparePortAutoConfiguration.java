package dev.tidemark.internal.dev;

import java.net.BindException;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.NioEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.tomcat.TomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** Lets several instances start on one machine: unless a port was asked for, a busy 8080 gives way to a free one. */
@AutoConfiguration
@ConditionalOnClass({TomcatWebServerFactory.class, Http11NioProtocol.class})
@ConditionalOnBooleanProperty(name = "tidemark.enabled", matchIfMissing = true)
public final class SparePortAutoConfiguration {

    @Bean
    WebServerFactoryCustomizer<TomcatWebServerFactory> tidemarkSparePort(Environment environment) {
        return tomcat -> {
            if (!environment.containsProperty("server.port")) {
                tomcat.setProtocol(Protocol.class.getName());
            }
        };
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
