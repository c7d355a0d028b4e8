/** E-mail and the webhook: their settings, their outbox, and sending with retries. */
@NullMarked
package org.sanjiku.service.notice;

import org.jspecify.annotations.NullMarked;
