package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Events.Auction;
import dev.tidemark.benchmarks.common.Events.Bid;
import dev.tidemark.benchmarks.common.Events.Person;
import dev.tidemark.benchmarks.common.Events.Purchase;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Seeded events. A shorter input of the same kind is a prefix of a longer one, so costs grow in proportion. */
sealed interface Input {
    /** The start of event time, on a whole day so that it lies on every window boundary. */
    long START = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();

    /** Events are stamped up to this much after their place in the input, which is within the declared disorder. */
    int MAX_JITTER_MILLIS = 9_000;

    int records();

    double millisApart();

    /** Auctions go to the second topic, all else to the first. */
    List<String> topics();

    void generate(Consumer<Object> events);

    default long timeOf(int index) {
        return START + (long) (index * millisApart());
    }

    /** No event is later than this. */
    default long endOfTime() {
        return timeOf(records()) + MAX_JITTER_MILLIS;
    }

    /** Purchases by users chosen at random, in the topic that the sample application reads. */
    record Purchases(int records, int users, double millisApart, int jitterMillis) implements Input {
        @Override
        public List<String> topics() {
            return List.of("purchases");
        }

        @Override
        public void generate(Consumer<Object> events) {
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < records; i++) {
                events.accept(new Purchase(
                        "user-" + random.nextInt(users),
                        random.nextInt(1, 10_000),
                        timeOf(i) + random.nextInt(jitterMillis + 1)));
            }
        }
    }

    /** One purchase for each user, so that state grows by a key with every record. */
    record FirstPurchases(int records) implements Input {
        @Override
        public double millisApart() {
            return 1;
        }

        @Override
        public List<String> topics() {
            return List.of("input-first-purchases");
        }

        @Override
        public void generate(Consumer<Object> events) {
            SplittableRandom random = new SplittableRandom(2);
            for (int i = 0; i < records; i++) {
                events.accept(new Purchase("user-" + i, random.nextInt(1, 10_000), timeOf(i)));
            }
        }
    }

    /**
     * 20,000 bids a second. Half go to the 10 newest auctions and half to the 1,000 newest, of which 100 open each
     * second. Bidders are the 100,000 newest, so each bids about ten times, five seconds apart on average.
     */
    record Bids(int records) implements Input {
        @Override
        public double millisApart() {
            return 0.05;
        }

        @Override
        public List<String> topics() {
            return List.of("input-bids-" + records);
        }

        @Override
        public void generate(Consumer<Object> events) {
            SplittableRandom random = new SplittableRandom(3);
            for (int i = 0; i < records; i++) {
                long auction = 1_000L + i / 200 - random.nextInt(random.nextBoolean() ? 10 : 1_000);
                long bidder = 100_000L + i / 10 - random.nextInt(100_000);
                events.accept(
                        new Bid(auction, bidder, random.nextInt(1, 100_000_000), timeOf(i) + random.nextInt(1_000)));
            }
        }
    }

    /** 20,000 events a second: one person registers for every three auctions, whose sellers are the 50,000 newest. */
    record PersonsAndAuctions(int records) implements Input {
        @Override
        public double millisApart() {
            return 0.05;
        }

        @Override
        public List<String> topics() {
            return List.of("input-persons-" + records, "input-auctions-" + records);
        }

        @Override
        public void generate(Consumer<Object> events) {
            SplittableRandom random = new SplittableRandom(4);
            for (int i = 0; i < records; i++) {
                long newestPerson = 50_000L + i / 4;
                long at = timeOf(i) + random.nextInt(1_000);
                events.accept(
                        i % 4 == 0
                                ? new Person(newestPerson, random.nextInt(50), at)
                                : new Auction(i, newestPerson - random.nextInt(50_000), at));
            }
        }
    }
}
