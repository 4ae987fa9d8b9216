/** The iRMX Terminal Handler: a job that serves request segments sent to two mailboxes. */
@NullMarked
package dev.rmx.handler;

import org.jspecify.annotations.NullMarked;
