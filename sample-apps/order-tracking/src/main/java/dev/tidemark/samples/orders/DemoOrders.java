package dev.tidemark.samples.orders;

import dev.tidemark.dev.DemoData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.springframework.stereotype.Component;

/** Made-up prices, orders and payments on a clock that starts years ago and covers a day in about seven seconds. */
@Component
final class DemoOrders implements DemoData {
    private static final List<String> PRODUCTS = List.of("tea", "coffee", "cocoa", "mate", "chai", "rooibos");
    private static final int ORDERS_PER_CALL = 4;
    private static final long MILLIS_APART = Duration.ofMinutes(5).toMillis();
    private static final int ONE_UNPAID_IN = 60;

    private final Random random = new Random(1);
    private long clock = Instant.parse("2020-01-01T12:00:00Z").toEpochMilli();
    private long orders;

    @Override
    public void generate(BiConsumer<String, Object> send) {
        // Once it has caught up with the present, the clock keeps to it.
        if (clock + ORDERS_PER_CALL * MILLIS_APART > System.currentTimeMillis()) {
            return;
        }
        for (String product : PRODUCTS) {
            send.accept("prices", new Keyed(product, new Price(random.nextInt(300, 900), clock)));
        }
        for (int i = 0; i < ORDERS_PER_CALL; i++) {
            String id = "order-" + ++orders;
            send.accept(
                    "orders",
                    new Order(id, PRODUCTS.get(random.nextInt(PRODUCTS.size())), random.nextInt(1, 5), clock));
            if (random.nextInt(ONE_UNPAID_IN) > 0) {
                send.accept("payments", new Payment(id, clock + random.nextLong(MILLIS_APART)));
            }
            clock += MILLIS_APART;
        }
    }
}
