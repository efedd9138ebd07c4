package dev.tidemark.samples.flights;

import dev.tidemark.dev.DemoData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** Made-up flights, a day of them in about two seconds. A few are delayed enough to be late. */
final class DemoFlights implements DemoData {

    private static final List<String> AIRPORTS = List.of("ATL", "DEN", "ORD", "SEA");
    private static final int FLIGHTS_PER_CALL = 15;
    private static final Duration APART = Duration.ofMinutes(5);

    private final Random random = new Random(1);
    private Instant clock = Instant.parse("2001-01-01T12:00:00Z");

    @Override
    public void generate(BiConsumer<String, Object> send) {
        Instant now = Instant.now();
        for (int i = 0; i < FLIGHTS_PER_CALL && clock.isBefore(now); i++) {
            clock = clock.plus(APART);
            int delay = random.nextInt(random.nextInt(20) == 0 ? 300 : 25);
            int origin = random.nextInt(AIRPORTS.size());
            send.accept(
                    "flights",
                    new Flight(
                            Flight.DATE.format(clock.minus(Duration.ofMinutes(delay))),
                            delay,
                            random.nextInt(500, 2_200),
                            AIRPORTS.get(origin),
                            AIRPORTS.get((origin + 1) % AIRPORTS.size())));
        }
    }
}
