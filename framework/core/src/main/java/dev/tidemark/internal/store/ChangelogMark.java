package dev.tidemark.internal.store;

/**
 * How much of its changelog a store holds.
 *
 * @param topicId tells a recreated changelog from the one that the offset belongs to
 * @param nextOffset the first offset not yet applied
 * @param writtenAt wall time; a store older than the changelog's tombstones cannot be caught up
 */
public record ChangelogMark(String topicId, long nextOffset, long writtenAt) {}
