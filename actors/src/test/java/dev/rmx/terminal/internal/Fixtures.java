package dev.rmx.terminal.internal;

import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import com.typesafe.config.ConfigFactory;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.BodyThreads;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.Settings;
import java.nio.charset.StandardCharsets;

/** Tokens, callers and a kernel for testing a driver's parts with no actor system. */
public final class Fixtures {
    private static final ActorRef<Command> NOWHERE = TestInbox.<Command>create().getRef();

    public static final Caller CALLER = Caller.of(NOWHERE).named("ann");

    private Fixtures() {}

    public static Token token(String name) {
        return new Mailbox(NOWHERE, name);
    }

    public static Kernel kernel(int requests, long bytes, Observer observer) {
        return new Kernel(
                new Settings(ConfigFactory.empty(), 1, requests, bytes), () -> 0, observer, false, BodyThreads.fresh());
    }

    /** The text's UTF-8 bytes, a character each. */
    public static String utf8(String text) {
        return text(ByteString.fromString(text));
    }

    /** The bytes, a character each. */
    public static String text(ByteString bytes) {
        return bytes.decodeString(StandardCharsets.ISO_8859_1);
    }
}
