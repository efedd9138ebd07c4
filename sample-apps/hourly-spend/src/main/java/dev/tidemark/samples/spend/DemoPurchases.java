package dev.tidemark.samples.spend;

import dev.tidemark.dev.DemoData;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** Made-up purchases on a clock that starts years ago and covers an hour in about two seconds. */
final class DemoPurchases implements DemoData {

    private static final List<String> USERS = List.of("user-1", "user-2", "user-3", "user-4");
    private static final int PURCHASES_PER_CALL = 180;
    private static final int MILLIS_APART = 1_000;

    /** Within the 10 s of out-of-orderness that application.yml allows. */
    private static final int MAX_DELAY_MILLIS = 9_000;

    private final Random random = new Random(1);
    private long clock = Instant.parse("2020-01-01T00:30:00Z").toEpochMilli();

    @Override
    public void generate(BiConsumer<String, Object> send) {
        // Once it has caught up with the present, the clock keeps to it.
        long now = System.currentTimeMillis();
        for (int i = 0; i < PURCHASES_PER_CALL && clock < now; i++) {
            clock += MILLIS_APART;
            String user = USERS.get(random.nextInt(USERS.size()));
            send.accept(
                    "purchases",
                    new Purchase(user, random.nextInt(100, 5_000), clock - random.nextInt(MAX_DELAY_MILLIS)));
        }
    }
}
