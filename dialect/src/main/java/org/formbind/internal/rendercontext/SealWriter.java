package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.seal.Addresses;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.Seal;
import org.formbind.internal.state.Secrets;
import org.formbind.internal.web.FormParameter;
import org.formbind.internal.web.HandlerInputs;
import org.formbind.internal.web.Settings;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.spring6.context.SpringContextUtils;
import org.thymeleaf.spring6.context.webmvc.SpringWebMvcThymeleafRequestContext;

/**
 * Makes the seal of each part of the page state: the user, objects and addresses that a form was rendered for.
 */
public final class SealWriter {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final RenderContext page;
    private final Secrets secrets;
    private final @Nullable HttpServletRequest request;

    private @Nullable String base;
    private @Nullable String response;

    SealWriter(RenderContext page) {
        this.page = page;
        this.secrets = page.settings().shared().secrets();
        this.request =
                SpringContextUtils.getRequestContext(page.context()) instanceof SpringWebMvcThymeleafRequestContext mvc
                        ? mvc.getHttpServletRequest()
                        : null;
    }

    public boolean isSealing() {
        return request != null && !secrets.isEmpty();
    }

    /** Notes the page's {@code base} element, against which a browser resolves relative addresses. */
    public void setBase(@Nullable String href) {
        base = base == null ? href : base;
    }

    /** Whether the query of the page's link or another user's page has set a field, whose value is then not the application's to offer. */
    public boolean isLinked(FormNode node) {
        return request != null
                && isSealing()
                && HandlerInputs.linkedFields(request, node.form().name()).stream()
                        .anyMatch(name ->
                                name.equalsIgnoreCase(node.name()) || name.equals(Seal.INHERITED + node.name()));
    }

    /** Whether the handler of a search may ask for a seal. One that has just taken the same address as a link does not. */
    boolean mayBeAskedFor(String form, Set<PageStateBuilder.Target> targets) {
        HttpServletRequest link = requireNonNull(request);
        if (HandlerInputs.isLink(link, form)
                && addressesOf(targets).stream().allMatch(address -> Addresses.matches(address, true, link))) {
            return false;
        }
        Settings settings = page.settings().shared();
        List<FormParameter> parameters = page.forms().parameters(form);
        return parameters.isEmpty()
                || parameters.stream()
                        .anyMatch(parameter -> !parameter.takesOnlyPosts() && parameter.isSealed(settings))
                || (settings.sealed() && parameters.stream().allMatch(FormParameter::takesOnlyPosts));
    }

    Secrets secrets() {
        return secrets;
    }

    boolean isFragment() {
        return request != null && (request.getHeader("HX-Request") != null || request.getHeader("Turbo-Frame") != null);
    }

    /** Whether a browser will resolve any of these against its page, which is not the request that fetched this fragment. */
    boolean anyDependsOnUnknownPage(Set<PageStateBuilder.Target> targets) {
        return isSealing()
                && isFragment()
                && targets.stream()
                        .anyMatch(target -> target.action() == null
                                || !target.action().strip().matches("(/|\\w+:).*"));
    }

    boolean anyLeadsToThisHost(Set<PageStateBuilder.Target> targets) {
        return addressesOf(targets).stream().anyMatch(Addresses::isLocal);
    }

    boolean showsBlankObject() {
        return isSealing()
                && page.results().stream()
                        .map(FormResult::unverified)
                        .anyMatch(post -> post != null && post.intoBlankObject());
    }

    /** {@code objects} are the form's model attributes by name. */
    Seal sealFor(String form, Set<PageStateBuilder.Target> targets, Map<String, @Nullable Object> objects) {
        HttpServletRequest request = requireNonNull(this.request);
        if (response == null) {
            response = Long.toUnsignedString(RANDOM.nextLong(), Character.MAX_RADIX);
        }
        Principal user = request.getUserPrincipal();
        List<String> variables = new ArrayList<>();
        HandlerInputs.variablesOf(request).forEach((name, value) -> variables.add(secrets.variable(name, value)));
        List<Seal.SealedObject> sealed = new ArrayList<>();
        objects.forEach((name, value) -> sealed.add(describe(name, value)));
        String userHash = secrets.hash("user", user == null ? null : user.getName());
        String origin = Addresses.originOf(request);
        return new Seal(userHash, response + form, addressesOf(targets), origin, true, variables, sealed);
    }

    /** The next post meets the object as it was before this request's post, or as that left it, so either id counts. */
    private Seal.SealedObject describe(String name, @Nullable Object value) {
        String before = page.forms().resultOf(name) instanceof FormResult result ? result.idBeforePost() : null;
        List<String> ids = Stream.of(before, Shapes.using(null).identityOf(value))
                .filter(Objects::nonNull)
                .distinct()
                .map(id -> secrets.hash("id", id))
                .toList();
        String type = value == null ? null : Proxies.userClass(value).getName();
        return new Seal.SealedObject(
                name, secrets.hash("type", type), ids, HandlerInputs.linkedFields(requireNonNull(request), name));
    }

    /** A GET form replaces the query of its address. */
    private List<String> addressesOf(Set<PageStateBuilder.Target> targets) {
        return targets.stream()
                .map(target -> {
                    String address = Addresses.of(requireNonNull(request), base, target.action());
                    return target.post() ? address : address.replaceFirst("\\?.*", "");
                })
                .distinct()
                .toList();
    }
}
