/** What all pages and routes share: forms, paging and the answer to a failure. */
@NullMarked
package org.sanjiku.service.web;

import org.jspecify.annotations.NullMarked;
