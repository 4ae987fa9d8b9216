/** An object's life: creation, the requests it holds, replies, alarms and deletion. */
@NullMarked
package dev.rmx.nucleus.internal.object;

import org.jspecify.annotations.NullMarked;
