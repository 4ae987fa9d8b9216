package dev.rmx.lab.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

@SuppressWarnings("UnusedVariable")
class ValuesTest {
    private static class Order {
        private static final int NOT_SHOWN = 9;
        private final int id = 7;
    }

    private static final class Pay extends Order {
        private final int[] coins = {1, 2};
        private Object next;
    }

    private record Batch(List<Order> orders, Optional<Map<String, Order>> byName) {}

    private record Worded(int id) {
        @Override
        public String toString() {
            return "number " + 10 / id;
        }
    }

    @Test
    void aClassWithNoToStringShowsItsFields() {
        assertThat(Values.show(new Pay())).isEqualTo("Pay[id=7, coins=[1, 2], next=null]");
        assertThat(Values.show(new Batch(List.of(new Order()), Optional.of(Map.of("a", new Order())))))
                .isEqualTo("Batch[orders=[Order[id=7]], byName=Optional[[a=Order[id=7]]]]");
    }

    @Test
    void anOwnToStringIsUsedUnlessItThrows() {
        assertThat(Values.show(new Worded(2))).isEqualTo("number 5");
        assertThat(Values.show(new Worded(0))).isEqualTo("Worded");
    }

    @Test
    void cyclesAndLongValuesAreCut() {
        Pay loop = new Pay();
        loop.next = loop;
        assertThat(Values.show(loop)).endsWith("next=Pay[...]]]]]");
        assertThat(Values.show(new byte[1 << 20])).isEqualTo("[" + "0, ".repeat(12) + "...]");
        assertThat(Values.show("😀".repeat(999))).isEqualTo("😀".repeat(240) + "...");
    }

    @Test
    void controlCharactersAreEscaped() {
        assertThat(Values.escape("a\n\t\033\0\u009b\u202e$é")).isEqualTo("a\\n\\t\\e\\x00\\x9b\\u202e$é");
        assertThat(Values.escapeLines("a\r\nb\n")).isEqualTo("a\\r\nb\n");
    }
}
