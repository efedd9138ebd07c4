package dev.tidemark.internal.store;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateKeysTest {
    private final HeapStore store = new HeapStore();

    @ParameterizedTest
    @CsvSource({
        "010000000000, kind 0",
        "010000000002, kind 2",
        "0100000000ffffff, kind 255",
        "0200000000, version 2",
        "feffffffff01, version 254"
    })
    void aKeyOfALaterReleaseIsRefusedInAChangelogAndInAStore(String hex, String cause) {
        put(StateKeys.checkpoint());
        put(StateKeys.bundle(0));
        put(StateKeys.prefix(1));
        put(StateKeys.prefix(-1));
        assertThatCode(() -> StateKeys.checkAll(store)).doesNotThrowAnyException();

        byte[] key = HexFormat.of().parseHex(hex);
        put(key);
        assertThatThrownBy(() -> StateKeys.check(key)).hasMessageContainingAll(cause, "a later one");
        assertThatThrownBy(() -> StateKeys.checkAll(store)).hasMessageContainingAll(cause, "a later one");
    }

    private void put(byte[] key) {
        store.apply(List.of(new Change(key, new byte[1])), new ChangelogMark("topic", 0, 0));
    }
}
