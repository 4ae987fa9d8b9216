package dev.rmx.tsc.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TranslatorTest {
    private static String sent(String modes, String written) {
        PlainTerminal tty = new PlainTerminal(modes);
        tty.write(tty.connect("c"), written);
        return tty.drain();
    }

    @Test
    void aCountRepeatsTheTranslation() {
        assertThat(sent("T:E3=8", "abc\033[2D")).isEqualTo("abc\b\b");
    }

    @Test
    void anAddressIsNumberedAsTheTerminalWantsIt() {
        assertThat(sent("T:E6=93,U=32,F=1", "\033[3;2H")).isEqualTo("\033=!\"");
    }

    @Test
    void aSimulatedTabFollowsTheTextBeforeIt() {
        assertThat(sent("T:E2=12,E10=192", "a\033[I")).isEqualTo("a\f\f\f");
    }

    @Test
    void withTranslationOffPairingsAreIgnored() {
        assertThat(sent("T:E3=8,T=0", "\033[2D")).isEqualTo("\033[2D");
    }
}
