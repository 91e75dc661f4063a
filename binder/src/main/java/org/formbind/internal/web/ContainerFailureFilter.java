package org.formbind.internal.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.formbind.error.RefusedPostException;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Names the container's limit where a filter, such as Spring Security's CSRF check, is the first to run into it. It reads
 * nothing itself, and changes only answers that were failures already.
 */
public final class ContainerFailureFilter extends OncePerRequestFilter implements Ordered {
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")
                && !StringUtils.startsWithIgnoreCase(
                        request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            chain.doFilter(request, new Explaining(request, response));
        } catch (RuntimeException | ServletException e) {
            RefusedPostException refusal = ContainerFailure.limitIn(e);
            if (refusal == null || response.isCommitted()) {
                throw e;
            }
            RefusalResolver.answer(response, refusal);
        }
    }

    /** A post that was cut short lacks its token or its parameters, and is turned away for that. */
    private static final class Explaining extends HttpServletResponseWrapper {
        private final HttpServletRequest request;

        Explaining(HttpServletRequest request, HttpServletResponse response) {
            super(response);
            this.request = request;
        }

        @Override
        public void sendError(int status) throws IOException {
            if (!explains()) {
                super.sendError(status);
            }
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            if (!explains()) {
                super.sendError(status, message);
            }
        }

        private boolean explains() {
            RefusedPostException refusal = isCommitted() ? null : ContainerFailure.limitOf(request);
            if (refusal != null) {
                RefusalResolver.answer(this, refusal);
            }
            return refusal != null;
        }
    }
}
