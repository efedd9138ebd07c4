package dev.tidemark.internal.spring;

import dev.tidemark.TidemarkException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Reports a failed start as its cause and its fix. It goes first, since Boot's analyzers see only the wrappers. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class TidemarkFailureAnalyzer extends AbstractFailureAnalyzer<TidemarkException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, TidemarkException cause) {
        return new FailureAnalysis(cause.problem(), cause.fix(), cause);
    }
}
