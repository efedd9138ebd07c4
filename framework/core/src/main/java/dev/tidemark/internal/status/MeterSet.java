package dev.tidemark.internal.status;

import dev.tidemark.internal.operator.Watermarks;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Meters that share their tags, and leave the registry together. */
final class MeterSet implements AutoCloseable {
    private final MeterRegistry registry;
    private final Tags tags;
    private final List<Meter> meters = new CopyOnWriteArrayList<>();

    MeterSet(MeterRegistry registry, Tags tags) {
        this.registry = registry;
        this.tags = tags;
    }

    Counter counter(String name, String description, String... moreTags) {
        return keep(Counter.builder(name)
                .description(description)
                .tags(tags.and(moreTags))
                .register(registry));
    }

    Timer timer(String name, String description) {
        return keep(Timer.builder(name).description(description).tags(tags).register(registry));
    }

    void gauge(String name, String description, Supplier<Number> value, String... moreTags) {
        keep(Gauge.builder(name, value)
                .description(description)
                .tags(tags.and(moreTags))
                .register(registry));
    }

    void bytes(String name, String description, Supplier<Number> value) {
        keep(Gauge.builder(name, value)
                .description(description)
                .baseUnit("bytes")
                .tags(tags)
                .register(registry));
    }

    void millis(String name, String description, Supplier<Number> value) {
        keep(TimeGauge.builder(name, value, TimeUnit.MILLISECONDS)
                .description(description)
                .tags(tags)
                .register(registry));
    }

    /** The watermark as {@code name}, and how far it is behind the wall clock. Both are NaN while there is none. */
    void watermark(String name, String whose, Supplier<Long> watermark) {
        Supplier<Number> known = () -> {
            long value = watermark.get();
            return value == Watermarks.START || value == Watermarks.END ? Double.NaN : (double) value;
        };
        millis(name, "The watermark of " + whose + ", since the epoch", known);
        millis(
                name + ".lag",
                "The wall clock minus the watermark of " + whose,
                () -> (double) System.currentTimeMillis() - known.get().doubleValue());
    }

    private <M extends Meter> M keep(M meter) {
        meters.add(meter);
        return meter;
    }

    @Override
    public void close() {
        meters.forEach(registry::remove);
        meters.clear();
    }
}
