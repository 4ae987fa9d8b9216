package dev.rmx.oracle;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;

/** The calls that generated actors make on a run's three objects. */
enum NucleusCall {
    SEND_UNIT,
    TAKE_UNIT,
    TAKE_UNIT_IN_TIME,
    DELETE_SEMAPHORE,
    SEND,
    SEND_WHEN_ROOM,
    RECEIVE,
    CLOSE,
    ENTER,
    ENTER_IN_TIME,
    TRY_TO_ENTER,
    LEAVE;

    record Targets(Semaphore semaphore, Mailbox mailbox, Region region) {}

    Call<?> on(Targets targets) {
        return switch (this) {
            case SEND_UNIT -> targets.semaphore().sendUnits(1);
            case TAKE_UNIT -> targets.semaphore().receiveUnits(1, TimeLimit.FOREVER);
            case TAKE_UNIT_IN_TIME -> targets.semaphore().receiveUnits(1, TimeLimit.of(Action.LONG));
            case DELETE_SEMAPHORE -> targets.semaphore().delete();
            case SEND -> targets.mailbox().send(targets.region());
            case RECEIVE -> targets.mailbox().receive(TimeLimit.FOREVER);
            case SEND_WHEN_ROOM -> targets.mailbox().send(targets.region(), TimeLimit.FOREVER);
            case CLOSE -> targets.mailbox().close();
            case ENTER_IN_TIME -> targets.region().receiveControl(TimeLimit.of(Action.LONG));
            case ENTER -> targets.region().receiveControl();
            case TRY_TO_ENTER -> targets.region().acceptControl();
            case LEAVE -> targets.region().sendControl();
        };
    }
}
