package dev.tidemark.it.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.TestKafka;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The sample's jar as {@code ./demo order-tracking} starts it. */
class OrderTrackingIT {
    private static final Pattern HINT = Pattern.compile("curl (http://127\\.0\\.0\\.1:\\d+/orders/)order-1");

    @Test
    void theDemoAlertsRollsUpByDayAndServesOrders() {
        try (ChildProcess demo =
                ChildProcess.sample("order-tracking", "--spring.profiles.include=demo", "--server.port=0")) {
            demo.awaitOutput("\"status\":\"OVERDUE\"");
            demo.awaitOutput("{\"day\":\"2020-01-02\",\"paid\":");
            demo.awaitOutput("/orders/order-1");
            String orders = HINT.matcher(demo.output())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);

            await().atMost(TestKafka.PATIENCE).untilAsserted(() -> {
                assertThat(get(orders + "order-1").body()).contains("\"id\":\"order-1\"", "\"status\":\"PAID\"");
                assertThat(get(orders + "no-such-order").statusCode()).isEqualTo(404);
            });
            assertThat(demo.output()).doesNotContain("is late for step");
        }
    }

    private static HttpResponse<String> get(String url) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
    }
}
