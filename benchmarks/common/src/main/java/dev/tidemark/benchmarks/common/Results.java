package dev.tidemark.benchmarks.common;

import java.util.Comparator;

/** The values of output topics. */
public final class Results {
    private Results() {}

    public record Spend(String user, long windowStart, long windowEnd, long totalCents, long count) {}

    public record HotItem(long windowEnd, long auction, long bids) {
        /** By bids; of two auctions with equally many, the later one is hotter. */
        public static final Comparator<HotItem> RANK =
                Comparator.comparingLong(HotItem::bids).thenComparingLong(HotItem::auction);

        public HotItem hotter(HotItem other) {
            return RANK.compare(this, other) >= 0 ? this : other;
        }
    }

    public record NewSeller(long person, long region, long auction) {}

    public record Session(long bidder, long firstAt, long lastAt, long bids) {}

    public record Expiry(long bidder, long at, long price) {}

    public record Balance(String user, long totalCents) {}
}
