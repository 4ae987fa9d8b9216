/** What observers hear. */
@NullMarked
package dev.rmx.nucleus.internal.event;

import org.jspecify.annotations.NullMarked;
