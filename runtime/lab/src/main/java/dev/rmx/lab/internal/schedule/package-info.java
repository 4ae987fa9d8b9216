/** Schedules written down by names: recording, saving and following them. */
@NullMarked
package dev.rmx.lab.internal.schedule;

import org.jspecify.annotations.NullMarked;
