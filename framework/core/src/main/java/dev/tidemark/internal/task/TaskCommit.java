package dev.tidemark.internal.task;

import dev.tidemark.internal.plan.WatermarkEntry;
import dev.tidemark.internal.store.Change;
import java.util.Collection;
import java.util.List;

/**
 * One task's share of a transaction.
 *
 * @param watermarks to publish behind the outputs, once their offsets are filled in
 * @param changes for the task's changelog partition, in order; the checkpoint comes last
 * @param progress the metadata of the committed offset
 */
public record TaskCommit(
        List<OutputRecord> outputs,
        List<WatermarkEntry> watermarks,
        Collection<Change> changes,
        long nextOffset,
        Progress progress) {}
