package dev.rmx.vms.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class EscapeStateTest {
    private static final Pattern FORMS = Pattern.compile(
            "\033(?![\\[O;?])[ -/]*[0-~]|\033[;?][ -/]*[0-~]|\033O[ -/]*[@-~]|(\033\\[|\233)[0-?]*[ -/]*[@-~]");
    private static final String BORDERS = "\033\037 /0;?@O[~\177\233";

    @Test
    void agreesWithTheDocumentedFormsOnEveryShortSequence() {
        check("\033", EscapeState.NONE.next(Ascii.ESC));
        check("\233", EscapeState.NONE.next(Ascii.CSI));
    }

    private static void check(String sequence, EscapeState state) {
        Matcher forms = FORMS.matcher(sequence);
        boolean complete = forms.matches();
        assertThat(state == EscapeState.NONE).as(sequence).isEqualTo(complete);
        assertThat(state.isOpen()).as(sequence).isEqualTo(!complete && forms.hitEnd());
        if (state.isOpen() && sequence.length() < 5) {
            BORDERS.chars().forEach(next -> check(sequence + (char) next, state.next(next)));
        }
    }
}
