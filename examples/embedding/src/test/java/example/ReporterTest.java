package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.rmx.embed.Rmx;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explore;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReporterTest {
    private static final Set<String> WHOLE_LINES = Set.of("pump: all is well", "valve: all is well");

    private static TscTerminal operator(Lab lab) {
        return lab.await(Rmx.get(lab.system()).terminal("operator")).as(TscTerminal.class);
    }

    @Explore
    void theLockKeepsLinesWhole(Lab lab) {
        TscTerminal tty = operator(lab);
        TscConnection first = lab.call(tty.connect(lab.rootJob(), "first"));
        TscConnection second = lab.call(tty.connect(lab.rootJob(), "second"));
        lab.spawn(Reporter.create(first, "pump"), "pump");
        lab.spawn(Reporter.create(second, "valve"), "valve");
        lab.settle();
        assertEquals(WHOLE_LINES, Set.copyOf(lab.output(tty).lines().toList()));
    }

    @Test
    void withoutTheLockSomeScheduleMixesThem() {
        Exploration found = Explorer.DEFAULT.explore(lab -> {
            TscTerminal tty = operator(lab);
            TscConnection line = lab.call(tty.connect(lab.rootJob(), "shared"));
            for (String name : List.of("pump", "valve")) {
                lab.spawn(Reporter.making(List.of(line.print(name + ": "), line.print("all is well\n"))), name);
            }
            lab.settle();
            assertEquals(WHOLE_LINES, Set.copyOf(lab.output(tty).lines().toList()));
        });
        assertFalse(found.passed());
    }
}
