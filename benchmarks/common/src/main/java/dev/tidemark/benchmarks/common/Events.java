package dev.tidemark.benchmarks.common;

import java.util.Comparator;

/** The values of input topics. Times are epoch milliseconds. */
public final class Events {
    private Events() {}

    public record Purchase(String user, long amountCents, long at) {}

    public record Bid(long auction, long bidder, long price, long at) {
        /** A total order, so that the highest bid does not depend on the order of arrival. */
        public static final Comparator<Bid> RANK = Comparator.comparingLong(Bid::price)
                .thenComparingLong(Bid::at)
                .thenComparingLong(Bid::bidder)
                .thenComparingLong(Bid::auction);

        public Bid higher(Bid other) {
            return RANK.compare(this, other) >= 0 ? this : other;
        }
    }

    public record Person(long id, long region, long at) {}

    public record Auction(long id, long seller, long at) {}
}
