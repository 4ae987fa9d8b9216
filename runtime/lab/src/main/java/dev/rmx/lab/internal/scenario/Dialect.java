package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.terminal.internal.TerminalFactory;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** One terminal driver's statements. Its methods run as the file is read, and take their options from the args. */
public interface Dialect {
    /** The word after a terminal's name. */
    String driver();

    /** @param number which terminal of this driver in the file it is, from 1 */
    Function<Frame, TerminalFactory> terminal(Args args, int number);

    /** What the terminal's display is like. */
    default Supplier<Screen> screen(Args args) {
        return () -> new AnsiScreen(80, 24, 8);
    }

    /** Must {@link Frame#bind} the name on success. */
    Operation connection(Args args, String name, String terminal, String job);

    Transfer read(Args args, Scope.Name connection, int count);

    Transfer write(Args args, Scope.Name connection, ByteString text);

    Operation close(Args args, Scope.Name connection);

    default Operation delete(Scope.Name connection) {
        return Operation.calling(frame -> frame.token(connection.name()).delete());
    }

    /** Statements that only this driver has. */
    default Map<String, Verb> verbs() {
        return Map.of();
    }

    /** Status names beyond iRMX's own. */
    default Set<String> statuses() {
        return Set.of();
    }

    /** Result fields beyond the common ones. */
    default Set<String> fields() {
        return Set.of();
    }
}
