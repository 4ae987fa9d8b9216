package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControllerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TERMINAL | 0x0003 | IO$OPRINT: the operator must intervene
            TERMINAL | 0x0009 | unknown error class 9
            ISBC_204 | 0xA102 | IO$HARD: hard error; controller result byte 0A1H
            ISBC_215 | 0x8881 | IO$SOFT: soft error, already retried; seek error; data field ECC error; sector not found
            ISBC_215 | 0x9022 | IO$HARD: hard error; invalid address; no index; RAM error
            ISBC_208 | 0x4E01 | IO$SOFT: soft error, already retried; abnormal termination; unit 2; head 1; not ready
            ISBC_208 | 0x9111 | IO$SOFT: soft error, already retried; end of cylinder; over-run; missing address mark
            ISBC_208 | 0x4121 | IO$SOFT: soft error, already retried; deleted data mark; missing data address mark
            """)
    void explainsAUnitStatus(Controller controller, int word, String text) {
        assertThat(controller.describe(word)).isEqualTo(text);
    }
}
