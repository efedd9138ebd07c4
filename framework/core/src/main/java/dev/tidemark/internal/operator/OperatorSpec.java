package dev.tidemark.internal.operator;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A stateful step as planned: checked, with its codecs resolved. Shared by all threads. */
public interface OperatorSpec<K> {
    /**
     * What its stored state depends on, in words, such as "tumbling windows of 1h, aggregated". The text is stored, and
     * a deployment in which it differs is refused, so it must never change for the same declaration.
     */
    String shape();

    KeyedOperator<K> create(OperatorContext context);

    /** How records may be combined before the shuffle, if that changes no result. */
    default @Nullable Combining<?> combining() {
        return null;
    }

    /**
     * For a step that only acts at times known in advance, the first of them above {@code watermark}. Such a watermark
     * is hurried downstream, and the others are sent about once a second.
     */
    default OptionalLong nextClosing(long watermark) {
        return OptionalLong.empty();
    }
}
