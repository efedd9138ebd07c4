package dev.tidemark.benchmarks.common;

/** What a job computes. "Size" and "slide" are those of its {@link JobSpec}. */
public enum Query {
    /** The total and count of purchases per user and window. */
    SPEND(Results.Spend.class),
    /** Nexmark q5: the auction with the most bids in each sliding window. */
    HOT_ITEMS(Results.HotItem.class),
    /** Nexmark q7: the highest bid of each window, found per auction first so that every bid is shuffled. */
    HIGHEST_BID(Events.Bid.class),
    /** Nexmark q8: each auction opened in the window in which its seller registered. */
    NEW_SELLERS(Results.NewSeller.class),
    /** Nexmark q11: bids per bidder and session, where the size is the gap. */
    SESSIONS(Results.Session.class),
    /** Holds each bid in state until its own timer fires, one size later. A bidder's bids of one instant add up. */
    EXPIRIES(Results.Expiry.class),
    /** Each user's total so far, after every purchase. */
    BALANCES(Results.Balance.class);

    private final Class<?> resultType;

    Query(Class<?> resultType) {
        this.resultType = resultType;
    }

    public Class<?> resultType() {
        return resultType;
    }
}
