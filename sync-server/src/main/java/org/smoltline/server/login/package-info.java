/**
 * Who may see the server's pages: accounts, passwords and logins. It touches only its own tables.
 */
@NullMarked
package org.smoltline.server.login;

import org.jspecify.annotations.NullMarked;
