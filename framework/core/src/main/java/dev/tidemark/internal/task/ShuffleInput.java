package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.operator.Watermarks;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads frames, and feeds the stateful step at the head of the stage. It can stop after any entry. */
final class ShuffleInput implements TaskInput {
    private final Scope scope;
    private final Chain chain;
    private final OperatorStep head;
    private final InputChannels channels;
    private final WatermarkValve valve;
    private @Nullable FrameReader frame;
    private InputChannels.@Nullable Channel channel;
    private boolean leaseRenewed;

    ShuffleInput(Scope scope, Chain chain) {
        this.scope = scope;
        this.chain = chain;
        this.head = chain.operators.get(0);
        this.channels = new InputChannels(scope.stage, scope.environment.layout());
        this.valve = channels.valve();
    }

    @Override
    public boolean process(RecordView record) {
        FrameReader reader = frame != null ? frame : open(record);
        while (reader.hasNext() && scope.budget > 0 && !scope.firing && scope.urgency != Urgency.NOW) {
            reader.next();
            scope.budget--;
            scope.entry = reader.entries;
            apply(reader);
        }
        if (reader.hasNext()) {
            return false;
        }
        frame = null;
        scope.entry = 0;
        return true;
    }

    private FrameReader open(RecordView record) {
        FrameReader reader = new FrameReader(record.value(), scope.stage.head());
        channel = channels.find(reader.edgeId, reader.partition);
        scope.originTopic =
                channel == null ? scope.stage.topic() : channel.edge.from().topic();
        scope.originPartition = channel == null ? scope.partition : reader.partition;
        if (scope.entry == 0) {
            channels.beginFrame(reader.wallTime, reader.takeover);
        }
        while (reader.entries < scope.entry) {
            reader.next();
        }
        frame = reader;
        return reader;
    }

    private void apply(FrameReader entry) {
        if (entry.tag == Frames.RECORD || entry.tag == Frames.TRACED) {
            record(entry);
        } else if (entry.tag == Frames.PARTIAL) {
            scope.counts.recordsIn += entry.records;
            scope.headers = null;
            head.partial(entry.key, entry.time, entry.value);
        } else if (channel != null) {
            time(entry, channel);
        }
    }

    private void record(FrameReader entry) {
        scope.counts.recordsIn++;
        scope.originOffset = channel == null ? scope.offset : entry.originOffset;
        scope.channelWatermark = channel == null ? Watermarks.START : channel.watermark;
        scope.headers = entry.headers;
        if (scope.idle && valve.anyActive()) {
            chain.wake();
        }
        Quarantine.Verdict verdict = scope.quarantine.find(scope.offset, scope.entry);
        if (verdict == null) {
            head.record(entry.input, entry.key, entry.value, entry.time);
        } else {
            scope.key = entry.key;
            scope.rejections.quarantined(verdict, entry.value);
        }
    }

    private void time(FrameReader entry, InputChannels.Channel from) {
        if (entry.tag == Frames.WATERMARK) {
            channels.watermark(from, entry.time);
        } else if (entry.tag == Frames.IDLE) {
            channels.idle(from, entry.leaseEnd);
            leaseRenewed = true;
        } else {
            channels.active(from);
        }
        // Also when a new channel appears, which is active without saying so.
        if (valve.anyActive()) {
            chain.wake();
        }
        head.watermark(valve.watermark());
        // Set last: the jump to the maximum is not time that passed while idle, so later assignments must not
        // follow it.
        scope.idle = !valve.anyActive();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void observe(ClusterView view, long drainedTo) {
        scope.stage
                .inputs()
                .forEach(edge -> channels.grow(edge, view.of(edge.from()).size()));
    }

    @Override
    public OptionalLong takeNewLease() {
        OptionalLong lease = leaseRenewed ? channels.lease() : OptionalLong.empty();
        leaseRenewed = false;
        return lease;
    }

    @Override
    public void end() {
        chain.wake();
        valve.end();
        head.watermark(Watermarks.END);
    }

    @Override
    public boolean ended() {
        return valve.watermark() == Watermarks.END && !scope.firing;
    }

    @Override
    public Activity.Input awaited() {
        InputChannels.Channel holder = channels.holder();
        return holder == null
                ? Activity.Input.ofShuffle(0, -1)
                : Activity.Input.ofShuffle(holder.edge.id(), holder.partition);
    }

    @Override
    public Progress progress(String owner, String url, Activity activity) {
        return new Progress(
                head.watermark(),
                scope.idle,
                ended(),
                channels.awaitsLeases(),
                !valve.anyBehind(),
                0,
                Watermarks.START,
                owner,
                url,
                activity);
    }

    @Override
    public void save(ByteWriter out) {
        channels.save(out);
    }

    @Override
    public void restore(ByteReader in) {
        channels.restore(in);
        scope.idle = !valve.anyActive();
    }
}
