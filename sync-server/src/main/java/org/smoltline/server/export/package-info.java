/** A site's stored records as tables to download or publish. It only reads. */
package org.smoltline.server.export;
