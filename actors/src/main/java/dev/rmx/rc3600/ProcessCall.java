package dev.rmx.rc3600;

import akka.Done;
import dev.rmx.nucleus.Call;

/** A process's own calls. */
sealed interface ProcessCall<R> extends Call<R> {
    record Exchange(Rc3600Process target, Rc3600Message message) implements ProcessCall<Rc3600Answer> {}

    record SendMessage(Rc3600Process target, Rc3600Message message) implements ProcessCall<Rc3600Process.Buffer> {}

    record WaitAnswer(Rc3600Process target, Rc3600Process.Buffer buffer) implements ProcessCall<Rc3600Answer> {}

    record Close(Rc3600Process target) implements ProcessCall<Done> {}
}
