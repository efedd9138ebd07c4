package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Events.Auction;
import dev.tidemark.benchmarks.common.Events.Bid;
import dev.tidemark.benchmarks.common.Events.Person;
import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.Query;
import dev.tidemark.benchmarks.common.Results.Balance;
import dev.tidemark.benchmarks.common.Results.Expiry;
import dev.tidemark.benchmarks.common.Results.HotItem;
import dev.tidemark.benchmarks.common.Results.NewSeller;
import dev.tidemark.benchmarks.common.Results.Session;
import dev.tidemark.benchmarks.common.Results.Spend;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** The right answer, worked out over the whole input with no watermarks, panes or partial results. */
final class BruteForce implements Rows {
    private final Query query;
    private final long size;
    private final long slide;
    private final Rows events;
    private final long firstWindowStart;
    private final int windows;

    BruteForce(Workload workload, Rows events, long endOfTime) {
        this.query = workload.query();
        this.size = workload.size().toMillis();
        this.slide = workload.slide().toMillis();
        this.events = events;
        this.firstWindowStart = Input.START - size;
        this.windows = lastWindowOf(endOfTime) + 1;
    }

    @Override
    public void forEach(Consumer<Object> out) {
        switch (query) {
            case SPEND -> spend(out);
            case HOT_ITEMS -> hotItems(out);
            case HIGHEST_BID -> highestBids(out);
            case NEW_SELLERS -> newSellers(out);
            case SESSIONS -> bidTimesBy(Bid::bidder).forEach((bidder, times) -> sessions(bidder, times, out));
            case EXPIRIES -> expiries(out);
            case BALANCES -> balances(out);
        }
    }

    private void spend(Consumer<Object> out) {
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        record Totals(long[] cents, int[] counts) {}
        Map<String, Totals> byUser = new HashMap<>();
        events.forEach(Purchase.class, purchase -> {
            Totals totals =
                    byUser.computeIfAbsent(purchase.user(), user -> new Totals(new long[windows], new int[windows]));
            for (int window = lastWindowOf(purchase.at()); end(window) > purchase.at(); window--) {
                totals.cents()[window] += purchase.amountCents();
                totals.counts()[window]++;
            }
        });
        byUser.forEach((user, totals) -> {
            for (int window = 0; window < windows; window++) {
                if (totals.counts()[window] > 0) {
                    out.accept(new Spend(
                            user, end(window) - size, end(window), totals.cents()[window], totals.counts()[window]));
                }
            }
        });
    }

    private void hotItems(Consumer<Object> out) {
        Map<Integer, HotItem> hottest = new HashMap<>();
        bidTimesBy(Bid::auction).forEach((auction, times) -> {
            int[] counts = new int[windows];
            for (long at : times) {
                for (int window = lastWindowOf(at); end(window) > at; window--) {
                    counts[window]++;
                }
            }
            for (int window = 0; window < windows; window++) {
                if (counts[window] > 0) {
                    hottest.merge(window, new HotItem(end(window), auction, counts[window]), HotItem::hotter);
                }
            }
        });
        hottest.values().forEach(out);
    }

    private void highestBids(Consumer<Object> out) {
        Map<Integer, Bid> highest = new HashMap<>();
        events.forEach(Bid.class, bid -> highest.merge(lastWindowOf(bid.at()), bid, Bid::higher));
        highest.values().forEach(out);
    }

    private void newSellers(Consumer<Object> out) {
        Map<Long, Person> persons = new HashMap<>();
        events.forEach(Person.class, person -> persons.put(person.id(), person));
        events.forEach(Auction.class, auction -> {
            Person seller = persons.get(auction.seller());
            if (seller != null && lastWindowOf(seller.at()) == lastWindowOf(auction.at())) {
                out.accept(new NewSeller(seller.id(), seller.region(), auction.id()));
            }
        });
    }

    private void sessions(long bidder, List<Long> times, Consumer<Object> out) {
        times.sort(null);
        int first = 0;
        for (int next = 1; next <= times.size(); next++) {
            if (next == times.size() || times.get(next) - times.get(next - 1) > size) {
                out.accept(new Session(bidder, times.get(first), times.get(next - 1), next - first));
                first = next;
            }
        }
    }

    private void expiries(Consumer<Object> out) {
        record Timer(long bidder, long at) {}
        Map<Timer, Long> prices = new HashMap<>();
        events.forEach(
                Bid.class, bid -> prices.merge(new Timer(bid.bidder(), bid.at() + size), bid.price(), Long::sum));
        prices.forEach((timer, price) -> out.accept(new Expiry(timer.bidder(), timer.at(), price)));
    }

    private void balances(Consumer<Object> out) {
        Map<String, Long> totals = new HashMap<>();
        events.forEach(
                Purchase.class,
                purchase -> out.accept(new Balance(
                        purchase.user(), totals.merge(purchase.user(), purchase.amountCents(), Long::sum))));
    }

    private Map<Long, List<Long>> bidTimesBy(ToLongFunction<Bid> key) {
        Map<Long, List<Long>> times = new HashMap<>();
        events.forEach(Bid.class, bid -> times.computeIfAbsent(key.applyAsLong(bid), k -> new ArrayList<>())
                .add(bid.at()));
        return times;
    }

    private int lastWindowOf(long time) {
        return Math.toIntExact((time - firstWindowStart) / slide);
    }

    private long end(int window) {
        return firstWindowStart + window * slide + size;
    }
}
