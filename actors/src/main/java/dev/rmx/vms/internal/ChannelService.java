package dev.rmx.vms.internal;

import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.terminal.internal.Ledger;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.VmsTerminal;
import java.util.function.Predicate;

/** Serves the calls that channels make, alike for a local terminal and a remote one. */
final class ChannelService {
    interface Listener {
        /** Queues a request that has been admitted. Returns false if the terminal is offline to it. */
        boolean queue(VmsRequest request);

        void cancel(Predicate<VmsRequest> chosen);

        default void adjusted(Adjustment adjustment) {}
    }

    final Ledger<VmsRequest, IoStatusBlock> ledger;
    final Assignments channels;
    private final Replies replies;

    ChannelService(ObjectActor<VmsTerminal> terminal) {
        ledger = new Ledger<>(terminal.token, terminal.job.kernel(), end -> String.valueOf(end.status()));
        channels = new Assignments(terminal);
        replies = terminal.replies;
    }

    void serve(Request request, Listener listener) {
        if (request.call() instanceof DriverCall.Submit submit) {
            VmsRequest submitted = new VmsRequest(submit, replies.to(request, submit)::ok);
            if (!ledger.admit(submitted)) {
                replies.ok(request, submit, StatusBlocks.of(VmsStatus.EXQUOTA));
            } else if (channels.isOffline() || !listener.queue(submitted)) {
                finish(submitted, VmsStatus.DEVOFFLINE);
            }
        } else if (request.call() instanceof DriverCall.Confirm confirm) {
            replies.done(request, confirm);
        } else if (request.call() instanceof DriverCall.Cancel cancel) {
            listener.cancel(each -> each.isCoveredBy(cancel));
            replies.done(request, cancel);
        } else if (request.call() instanceof DriverCall.Adjust adjust) {
            channels.adjust(adjust.channel(), adjust.adjustment());
            if (adjust.adjustment() instanceof Adjustment.Deassign) {
                listener.cancel(each -> each.connection().equals(adjust.channel()));
            }
            listener.adjusted(adjust.adjustment());
            replies.done(request, adjust);
        } else {
            replies.refuseKind(request);
        }
    }

    void finish(VmsRequest request, VmsStatus status) {
        ledger.finish(request, StatusBlocks.of(status));
    }
}
