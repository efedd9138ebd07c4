package dev.tidemark.internal.task;

import dev.tidemark.functions.KeySelector;
import dev.tidemark.internal.plan.Branch;
import org.jspecify.annotations.Nullable;

/** A step's place in its task, through which it rejects values. */
final class Site {
    final Scope scope;
    final String name;
    final boolean afterKeyedStep;

    Site(Scope scope, Branch branch) {
        this.scope = scope;
        this.name = branch.node().name();
        this.afterKeyedStep = branch.afterKeyedStep();
    }

    void failed(Object value, RuntimeException failure) {
        scope.rejections.failed(subject(value), failure);
    }

    void reject(@Nullable Object value, Reason reason, String detail, @Nullable Throwable cause) {
        scope.rejections.reject(subject(value), reason, detail, cause);
    }

    /** The value's key, or null if the value has been rejected for want of one. */
    @Nullable
    Object keyOf(KeySelector<Object, ?> selector, Object value) {
        Object key;
        try {
            key = selector.getKey(value);
        } catch (RuntimeException e) {
            failed(value, e);
            return null;
        }
        if (key == null) {
            reject(value, Reason.NULL_KEY, "its key is null", null);
        }
        return key;
    }

    /** Up to the first stateful step a value stands for its source record; after that only for itself. */
    private Rejections.Subject subject(@Nullable Object value) {
        return new Rejections.Subject(name, afterKeyedStep ? value : null);
    }
}
