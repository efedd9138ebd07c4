package dev.tidemark.samples.flights;

import dev.tidemark.windows.MergingAggregateFunction;

/** Counts flights and adds up their delays. */
final class SumDelays implements MergingAggregateFunction<Flight, Delays, Delays> {

    @Override
    public Delays createAccumulator() {
        return new Delays(0, 0);
    }

    @Override
    public Delays add(Flight flight, Delays delays) {
        return merge(delays, new Delays(1, flight.delay()));
    }

    @Override
    public Delays merge(Delays into, Delays other) {
        return new Delays(into.flights() + other.flights(), into.minutes() + other.minutes());
    }

    @Override
    public Delays getResult(Delays delays) {
        return delays;
    }
}
