package dev.rmx.rc3600.internal;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Message;
import dev.rmx.rc3600.Rc3600Process;
import dev.rmx.rc3600.Rc3600Terminal;
import org.jspecify.annotations.Nullable;

/** What a process's actor asks of the console's. */
sealed interface ConsoleCall<R> extends Call<R> {
    record Join(Rc3600Terminal target, Rc3600Process process) implements ConsoleCall<Done> {}

    /**
     * @param number tells the sender's messages apart
     * @param prompt for {@code readLine}: shown each time the input begins
     */
    record Transput(
            Rc3600Terminal target,
            Rc3600Process sender,
            long number,
            Rc3600Message message,
            @Nullable ByteString prompt,
            Caller by)
            implements ConsoleCall<Rc3600Answer> {
        @Override
        public String describe() {
            return "operation " + message.operation() + " at " + target.describe();
        }
    }

    /** Does nothing. Its answer proves that the sender's earlier messages have their places. */
    record Confirm(Rc3600Terminal target) implements ConsoleCall<Done> {}

    record Recall(Rc3600Terminal target, Rc3600Process sender, long number) implements ConsoleCall<Done> {}

    record Leave(Rc3600Terminal target, Rc3600Process process) implements ConsoleCall<Done> {}
}
