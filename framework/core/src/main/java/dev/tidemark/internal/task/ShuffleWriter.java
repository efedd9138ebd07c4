package dev.tidemark.internal.task;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.functions.KeySelector;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Edge;
import dev.tidemark.internal.plan.KeyedStep;
import dev.tidemark.internal.plan.Layout;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One channel into a shuffle. A whole record is preceded by the channel's watermark of that moment, so batching cannot
 * change which records are late. Partitions that get no record hear the watermark at a commit.
 */
final class ShuffleWriter implements Step, Checkpoint.Part {
    /** How often a watermark that closes no window is sent. */
    private static final long HEARTBEAT_MILLIS = 1000;

    /** What state adds to a key and value: the table's id, the window and the position in it. */
    private static final int STATE_OVERHEAD = 64;
    /** A source record above this share of the size limit may make a partial that is beyond it. */
    private static final int LARGE_RECORD_SHARE = 8;

    private final Site site;
    private final Scope scope;
    private final Edge edge;
    private final KeyedStep target;
    private final KeySelector<Object, ?> keys;
    private final BinaryCodec<Object> values;
    private final FrameWriter[] frames;
    private final @Nullable Combiner<?> combiner;
    private final CountingProof counting;
    private final ByteWriter body = new ByteWriter(128);
    private long watermark = Watermarks.START;

    /** The watermark that all partitions have been sent. */
    private long announced = Watermarks.START;

    private long announcedAt = Long.MIN_VALUE;
    private OptionalLong nextClosing = OptionalLong.empty();
    private boolean announcedIdle;

    ShuffleWriter(Site site, Edge edge) {
        Layout layout = site.scope.environment.layout();
        this.site = site;
        this.scope = site.scope;
        this.edge = edge;
        this.target = edge.to().head();
        this.keys = target.keys().get(edge.input());
        this.values = target.inputCodecs().get(edge.input());
        this.frames = new FrameWriter[layout.partitionsOf(edge.to())];
        Arrays.setAll(frames, partition -> new FrameWriter(site.scope, edge, partition));
        this.counting = new CountingProof(edge.to(), scope.partition < layout.firstChannels(edge));
        Combining<?> combining = target.combining();
        this.combiner = combining == null ? null : combiner(combining);
    }

    private <A> Combiner<A> combiner(Combining<A> combining) {
        return new Combiner<>(scope, edge, combining, this::writePartial);
    }

    @Override
    public void record(Object value, long timestamp) {
        Object key = site.keyOf(keys, value);
        if (key != null && !combine(key, value, timestamp)) {
            writeWhole(key, value, timestamp);
        }
    }

    private boolean combine(Object key, Object value, long timestamp) {
        if (combiner == null || !counting.proven() || timestamp == Watermarks.NO_TIMESTAMP) {
            return false;
        }
        // A stateful step's result has no input record to set aside, so it travels whole if that may be needed.
        if (edge.afterKeyedStep() && scope.settings.onStatefulError() == ErrorPolicy.DEAD_LETTER) {
            return false;
        }
        // Combining ties tasks, and each retry of this one would drop the work of the others.
        if (scope.quarantine.precedesOutage(scope.offset)) {
            return false;
        }
        // Only a whole record can be dead-lettered if it proves too large.
        if (scope.source != null && scope.source.size() > scope.settings.maxRecordSize() / LARGE_RECORD_SHARE) {
            return false;
        }
        try {
            return combiner.add(key, value, timestamp, watermark);
        } catch (RuntimeException e) {
            throw scope.rejections.statefulFailure(target.name(), e);
        }
    }

    private void writeWhole(Object key, Object value, long timestamp) {
        sendClosedPanes();
        FrameWriter frame;
        try {
            frame = encode(key, value, values);
        } catch (RuntimeException e) {
            RetryLaterException.throwIfRetriable(e);
            site.failed(value, e);
            return;
        }
        int storedSize = body.size() + STATE_OVERHEAD;
        if (storedSize > scope.settings.maxRecordSize()) {
            site.reject(value, Reason.TOO_LARGE, SourceInput.tooLarge(storedSize, scope.settings), null);
            return;
        }
        frame.watermark(watermark);
        frame.record(timestamp, body, TraceHeaders.of(scope.headers));
    }

    private <A> void writePartial(Object key, long paneLast, int records, A accumulator, BinaryCodec<A> codec) {
        FrameWriter frame;
        try {
            frame = encode(key, accumulator, codec);
        } catch (RuntimeException e) {
            throw scope.rejections.firingFailure(target.name(), "encoding an accumulator", e);
        }
        if (body.size() > scope.settings.maxRecordSize()) {
            throw new StepFailure(
                    "Step '%s' has an accumulator of %d bytes for key '%s'; the limit is %d."
                            .formatted(
                                    target.name(),
                                    body.size(),
                                    Text.printable(key, 100),
                                    scope.settings.maxRecordSize()),
                    "Use a whole-window function, whose records are stored one by one, or raise tidemark.max-record-size.",
                    null);
        }
        frame.partial(paneLast, records, body);
    }

    /** Fills {@link #body}, and returns where it goes. */
    private <V> FrameWriter encode(Object key, V value, BinaryCodec<V> codec) {
        body.reset();
        target.keyCodec().write(key, body);
        FrameWriter frame = frames[Frames.partitionOf(body, frames.length)];
        codec.write(value, body);
        return frame;
    }

    @Override
    public void watermark(long reached) {
        watermark = Math.max(watermark, reached);
    }

    /**
     * Partials must precede the watermark that closes their pane in the frames, but need not leave the moment it is
     * reached. That keeps encoding out of the path that every record takes, which the JIT compiles as one piece.
     */
    void sendClosedPanes() {
        if (combiner != null) {
            combiner.flush(watermark);
        }
    }

    long watermark() {
        return watermark;
    }

    void wake() {
        if (announcedIdle) {
            announcedIdle = false;
            counting.reset(false);
            for (FrameWriter frame : frames) {
                frame.active();
            }
        }
    }

    /** Puts word of the channels up to {@code partitions} ahead of all that awaits the commit. */
    void introduce(int partitions) {
        scope.outputs.prepend(Arrays.stream(frames)
                .map(frame -> frame.introduce(partitions - 1))
                .toList());
    }

    void observe(ClusterView view) {
        counting.observe(view);
    }

    int bufferedEntries() {
        return combiner == null ? 0 : combiner.size();
    }

    /** How soon the watermark has to be sent; {@code eager} sends every change, not only those that matter now. */
    Urgency urgency(boolean eager) {
        if (watermark == announced) {
            return Urgency.NONE;
        }
        if (watermark == Watermarks.END || (nextClosing.isPresent() && watermark >= nextClosing.getAsLong())) {
            return Urgency.SOON;
        }
        boolean due = eager || nextClosing.isEmpty() || scope.now >= announcedAt + HEARTBEAT_MILLIS;
        return due ? Urgency.ROUTINE : Urgency.NONE;
    }

    /** Hands over all frames, with an idle mark if {@code newLease} holds the end of one. */
    void flush(boolean eager, OptionalLong newLease) {
        if (combiner != null) {
            combiner.flushAll();
        }
        if (urgency(eager || newLease.isPresent()) != Urgency.NONE) {
            announced = watermark;
            announcedAt = scope.now;
            nextClosing = target.spec().nextClosing(watermark);
        }
        for (FrameWriter frame : frames) {
            frame.watermark(announced);
            newLease.ifPresent(frame::idle);
            frame.seal();
        }
        if (newLease.isPresent()) {
            announcedIdle = true;
            counting.reset(false);
        } else if (!announcedIdle) {
            counting.announced();
        }
    }

    @Override
    public String sectionName() {
        return "edge/" + edge.id();
    }

    @Override
    public void save(ByteWriter out) {
        out.writeLong(watermark);
        out.writeBoolean(announcedIdle);
        out.writeBoolean(counting.proven());
    }

    @Override
    public void restore(ByteReader in) {
        watermark = in.readLong();
        announcedIdle = in.readBoolean();
        counting.reset(in.readBoolean());
    }
}
