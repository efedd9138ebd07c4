package dev.tidemark.internal.task;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Action;
import dev.tidemark.internal.plan.Branch;
import dev.tidemark.internal.plan.TableDecoder;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Decodes the records of a source partition, for each source that reads the topic. */
final class SourceInput implements TaskInput {

    private final Scope scope;
    private final Chain chain;
    private final SourceTime time;
    private final Root[] roots;
    private long retryAt = Long.MIN_VALUE;
    private boolean ended;

    /** One source, with what it made of the record in hand. */
    private static final class Root {
        final Site site;
        final Deserializer<?> values;
        final Step first;

        @Nullable
        Object value;

        @Nullable
        RuntimeException failure;

        /** Set if the source is a table, for which a record without a value is a deletion. */
        final @Nullable TableDecoder table;

        Root(Site site, Deserializer<?> values, Step first) {
            this.table = values instanceof TableDecoder decoder ? decoder : null;
            this.site = site;
            this.values = values;
            this.first = first;
        }
    }

    SourceInput(Scope scope, Chain chain) {
        this.scope = scope;
        this.chain = chain;
        this.time = new SourceTime(scope, chain);
        this.roots = new Root[chain.roots.size()];
        for (int i = 0; i < roots.length; i++) {
            Branch branch = scope.stage.roots().get(i);
            roots[i] = new Root(
                    new Site(scope, branch), ((Action.Read) branch.node().action()).values(), chain.roots.get(i));
        }
    }

    @Override
    public boolean process(RecordView record) {
        scope.budget--;
        scope.originOffset = record.offset();
        if (!decode(record)) {
            return false;
        }
        scope.source = record;
        scope.headers = record.headers();
        scope.counts.recordsIn++;
        Quarantine.Verdict verdict = scope.quarantine.find(record.offset(), 0);
        if (verdict != null) {
            scope.rejections.quarantined(verdict, null);
            return true;
        }
        for (Root root : roots) {
            if (root.value != null) {
                root.first.record(root.value, record.timestamp() < 0 ? Watermarks.NO_TIMESTAMP : record.timestamp());
            } else {
                refuse(root, record);
            }
        }
        return true;
    }

    /** Decodes for every source before any acts, so that a retry repeats nothing. Returns false to retry. */
    private boolean decode(RecordView record) {
        boolean readable = record.size() <= scope.settings.maxRecordSize();
        for (Root root : roots) {
            root.failure = null;
            try {
                root.value = readable ? valueOf(record, root) : null;
            } catch (RuntimeException e) {
                if (RetryLaterException.isRetriable(e)) {
                    retryAt = scope.now + RetryLaterException.PAUSE_MILLIS;
                    scope.environment
                            .log()
                            .warn(
                                    root.site.name + "/retry",
                                    scope.now,
                                    () ->
                                            "The record at %s cannot be decoded for now, and is tried again every second: %s"
                                                    .formatted(scope.origin(), Text.printable(e, 500)));
                    return false;
                }
                root.value = null;
                root.failure = e;
            }
        }
        return true;
    }

    private @Nullable Object valueOf(RecordView record, Root root) {
        String topic = scope.stage.topic();
        if (root.table != null) {
            return root.table.decode(topic, record.headers(), record.key(), record.value(), record.timestamp());
        }
        return record.value() == null ? null : root.values.deserialize(topic, record.headers(), record.value());
    }

    private void refuse(Root root, RecordView record) {
        if (root.failure != null) {
            String detail = Objects.requireNonNullElse(root.failure.getMessage(), root.failure.toString());
            root.site.reject(null, Reason.UNDECODABLE, detail, root.failure);
        } else if (record.size() > scope.settings.maxRecordSize()) {
            root.site.reject(null, Reason.TOO_LARGE, tooLarge(record.size(), scope.settings), null);
        } else {
            root.site.reject(null, Reason.NULL_VALUE, "its value is null", null);
        }
    }

    static String tooLarge(int size, TidemarkSettings settings) {
        return "it takes %d bytes, and tidemark.max-record-size is %d".formatted(size, settings.maxRecordSize());
    }

    @Override
    public boolean ready() {
        return !ended && scope.now >= retryAt && !time.tooFarAhead();
    }

    @Override
    public void observe(ClusterView view, long drainedTo) {
        if (!ended) {
            time.observe(view, drainedTo);
        }
    }

    SourceTime time() {
        return time;
    }

    @Override
    public OptionalLong takeNewLease() {
        return time.takeNewLease();
    }

    @Override
    public void end() {
        ended = true;
        chain.wake();
        chain.roots.forEach(root -> root.watermark(Watermarks.END));
    }

    @Override
    public boolean ended() {
        return ended;
    }

    @Override
    public Activity.Input awaited() {
        return Activity.Input.ofSource(scope.lastRecordAt);
    }

    @Override
    public Progress progress(String owner, String url, Activity activity) {
        return new Progress(
                chain.watermark(),
                scope.idle,
                ended && !scope.firing,
                false,
                true,
                time.idleSince(),
                time.idleWatermark(),
                owner,
                url,
                activity);
    }

    @Override
    public void save(ByteWriter out) {
        out.writeBoolean(scope.idle);
        out.writeBoolean(ended);
    }

    /** Restored last, when the steps have their watermarks. */
    @Override
    public void restore(ByteReader in) {
        if (in.readBoolean()) {
            time.resumeIdle();
        }
        ended = in.readBoolean();
    }
}
