package dev.tidemark.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void escapesWhatCouldBreakOrDisguiseALine() {
        assertThat(Text.printable("é\r\n" + (char) 0x1B + (char) 0x202E + (char) 0xD800, 80))
                .isEqualTo("é\\r\\n\\u001b\\u202e\\ud800");
    }

    @Test
    void cutsWithinTheLimitAndNeverInsideACharacter() {
        assertThat(Text.printable("abcd", 4)).isEqualTo("abcd");
        assertThat(Text.printable("abcde", 4)).isEqualTo("abc…");
        assertThat(Text.printable("ab😀c", 4)).isEqualTo("ab…");
        assertThat(Text.printable("ab\nc", 4)).isEqualTo("ab…");
    }

    @Test
    void showsNullAndBytes() {
        assertThat(Text.printable(null, 10)).isEqualTo("null");
        assertThat(Text.printable(new byte[] {1, -1}, 10)).isEqualTo("0x01ff");
    }
}
