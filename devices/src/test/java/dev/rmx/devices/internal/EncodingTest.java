package dev.rmx.devices.internal;

import static dev.rmx.devices.internal.Encoding.BYTES;
import static dev.rmx.devices.internal.Encoding.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jline.utils.WCWidth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    private static Bytes bytes(ByteString text) {
        Bytes bytes = new Bytes();
        bytes.add(text);
        return bytes;
    }

    private static List<Integer> boundaries(Encoding encoding, Bytes text) {
        return IntStream.iterate(0, at -> at < text.size(), at -> encoding.next(text, at))
                .boxed()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "61c3a962, '[0, 1, 3]', 3, 0",
        "e697a5f09f9880, '[0, 3]', 4, 0",
        // A letter with a combining accent, and an accent with no letter.
        "65cc8161, '[0, 3]', 2, 0",
        "cc8161, '[0, 2]', 1, 0",
        // Latin-1, a stray continuation, an overlong form, a surrogate, and a sequence cut short.
        "e961, '[0, 1]', 2, 0",
        "c3a9a9, '[0, 2]', 2, 0",
        "e08080, '[0, 1, 2]', 3, 0",
        "eda080, '[0, 1, 2]', 3, 0",
        "61f09f, '[0, 1, 2]', 3, 2"
    })
    void findsCharactersAndTheirColumns(String hex, String starts, int columns, int missing) {
        Bytes text = bytes(ByteString.fromArray(HexFormat.of().parseHex(hex)));
        assertThat(boundaries(UTF_8, text)).hasToString(starts);
        assertThat(UTF_8.width(text, 0, text.size())).isEqualTo(columns);
        assertThat(UTF_8.missing(text, text.size())).isEqualTo(missing);
        assertThat(boundaries(BYTES, text)).hasSize(text.size());
        assertThat(BYTES.width(text, 0, text.size())).isEqualTo(text.size());
    }

    @Test
    void anyBytesHaveTheSameBoundariesBothWaysAndTheSameColumnsAByteAtATime() {
        int[] alphabet = {'a', 0x80, 0x81, 0x97, 0x9F, 0xA5, 0xA9, 0xC3, 0xCC, 0xE6, 0xED, 0xF0, 0xFF};
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            Bytes text = new Bytes();
            random.ints(12, 0, alphabet.length).forEach(i -> text.add(alphabet[i]));
            text.add('z');
            List<Integer> backwards = new ArrayList<>();
            for (int at = text.size(); at > 0; at = backwards.get(0)) {
                backwards.add(0, UTF_8.previous(text, at));
            }
            assertThat(backwards).isEqualTo(boundaries(UTF_8, text));
            ColumnCounter counter = UTF_8.columns();
            assertThat(IntStream.range(0, text.size())
                            .map(i -> counter.add(text.get(i)))
                            .sum())
                    .isEqualTo(UTF_8.width(text, 0, text.size()));
        }
    }

    @Test
    void lettersDigitsAndAccentsAreAsWideAsJLineSays() {
        assertThat(IntStream.rangeClosed(' ', Character.MAX_CODE_POINT)
                        .filter(code ->
                                code < 0xD7B0 || code > 0xD7FF) // JLine leaves these Hangul vowels and finals out.
                        .filter(code -> Character.isLetterOrDigit(code) || (code >= 0x300 && code < 0x370))
                        .filter(code -> {
                            Bytes text = bytes(ByteString.fromString(Character.toString(code)));
                            return UTF_8.width(text, 0, text.size()) != WCWidth.wcwidth(code);
                        })
                        .mapToObj(Integer::toHexString))
                .isEmpty();
    }
}
