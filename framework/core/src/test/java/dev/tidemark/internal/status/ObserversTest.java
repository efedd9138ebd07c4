package dev.tidemark.internal.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.kafka.EngineObserver;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ObserversTest {
    /** A call that is added to the interface has a default, so the compiler would not miss it here. */
    @Test
    void passesOnEveryCall() {
        assertThat(Observers.class.getDeclaredMethods())
                .extracting(Method::getName)
                .containsAll(Arrays.stream(EngineObserver.class.getMethods())
                        .map(Method::getName)
                        .toList());
    }
}
