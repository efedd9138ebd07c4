package dev.tidemark.internal.dev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.dev.SocketFeed.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocketRouteTest {

    @Test
    void splitsAtTheLastColon() {
        assertThat(Route.parse("lines", "localhost:9000")).isEqualTo(new Route("lines", "localhost", 9000));
        assertThat(Route.parse("lines", "[::1]:1")).isEqualTo(new Route("lines", "[::1]", 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "9000", ":9000", "localhost", "localhost:0", "localhost:65536", "localhost:http"})
    void refuses(String address) {
        assertThatExceptionOfType(TidemarkException.class)
                .isThrownBy(() -> Route.parse("lines", address))
                .withMessageContainingAll("tidemark.dev.socket.lines", "host:port");
    }
}
