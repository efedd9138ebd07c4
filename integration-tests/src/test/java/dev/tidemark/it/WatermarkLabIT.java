package dev.tidemark.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class WatermarkLabIT {
    private static final String LINES = """
            a,1700000003000
            a,1700000001000
            no timestamp
            a,1700000013999
            a,1700000002000
            """;

    @Test
    void linesMoveTheWatermarkAndCloseWindows() throws IOException {
        String output = run("--lab.sort=false");
        assertThat(output.lines().filter(line -> line.startsWith("a,")))
                .containsExactly(
                        "a,2,2023-11-14 22:13:21.000,2023-11-14 22:13:23.000,2023-11-14 22:13:21.000,2023-11-14 22:13:24.000");
        assertThat(output)
                .contains("the watermark stays at 1699999993000", "the watermark moves to 1700000003999")
                .contains("'no timestamp' is malformed");
    }

    @Test
    void theSorterReleasesLinesInOrder() throws IOException {
        assertThat(run("--lab.sort=true").lines().filter(line -> line.startsWith("a,")))
                .containsExactly("a,2023-11-14 22:13:21.000", "a,2023-11-14 22:13:23.000");
    }

    private static String run(String flag) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ChildProcess lab = ChildProcess.sample("watermark-lab", "--lab.port=" + server.getLocalPort(), flag)) {
            server.setSoTimeout((int) TestKafka.PATIENCE.toMillis());
            try (Socket typist = server.accept()) {
                typist.getOutputStream().write(LINES.getBytes(UTF_8));
                lab.awaitOutput("# a,1700000002000 (2023-11-14 22:13:22.000) is late");
                return lab.output();
            }
        }
    }
}
