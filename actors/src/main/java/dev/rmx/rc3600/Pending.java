package dev.rmx.rc3600;

import akka.util.ByteString;
import dev.rmx.nucleus.Request;
import java.util.Locale;

/** A message that the console has taken in and not answered. Ids rise in order of arrival. */
final class Pending {
    final long id;
    final Request request;
    final ConsoleCall.Transput call;

    Pending(long id, Request request, ConsoleCall.Transput call) {
        this.id = id;
        this.request = request;
        this.call = call;
    }

    Rc3600Process sender() {
        return call.sender();
    }

    Rc3600Message message() {
        return call.message();
    }

    /** The bytes that it holds in the queue. */
    int size() {
        ByteString prompt = call.prompt();
        return message().data().size() + (prompt == null ? 0 : prompt.size());
    }

    String what() {
        return message().kind().name().toLowerCase(Locale.ROOT);
    }
}
