package dev.tidemark.samples.spend;

import dev.tidemark.windows.MergingAggregateFunction;

/** Because totals can merge, Tidemark adds purchases up before the shuffle and sends only the totals. */
final class SumPurchases implements MergingAggregateFunction<Purchase, Total, Total> {

    @Override
    public Total createAccumulator() {
        return new Total(0, 0);
    }

    @Override
    public Total add(Purchase purchase, Total total) {
        return merge(total, new Total(purchase.amountCents(), 1));
    }

    @Override
    public Total merge(Total into, Total other) {
        return new Total(Math.addExact(into.cents(), other.cents()), into.count() + other.count());
    }

    @Override
    public Total getResult(Total total) {
        return total;
    }
}
