package org.formbind.internal.page;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.name.Names;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Part;
import org.formbind.internal.shown.Seal;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.web.Addresses;
import org.formbind.internal.web.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The record of one {@code form} element, or of what stands outside any. Each outermost collection has a part of its own,
 * which goes wherever htmx takes its rows. The rest is written as the element closes.
 */
public final class Dossier {
    private final Settings settings;
    private final @Nullable HttpServletRequest request;
    private final boolean inForm;
    private final Set<String> addresses = new LinkedHashSet<>(0);
    private final Set<String> names = new LinkedHashSet<>(0);
    private Sheet main;
    private @Nullable Sheet inner;
    private @Nullable Place innerCollection;
    private String home = "";
    private boolean posts;
    private boolean merges;
    private boolean tagged;
    private boolean loose;
    private boolean postsByItself;
    private @Nullable String action;

    /** How many addresses there were when the last part was written; -1 before the first. */
    private int written = -1;

    Dossier(Settings settings, @Nullable HttpServletRequest request, boolean inForm) {
        this.settings = settings;
        this.request = request;
        this.inForm = inForm;
        this.main = new Sheet();
        this.posts = !inForm;
        this.merges = settings.merge();
        this.loose = !inForm;
    }

    /** With a secret every form is signed, since any one handler may ask for that. */
    public boolean isSealing() {
        return request != null && !settings.secrets().isEmpty();
    }

    public boolean merges() {
        return merges;
    }

    public void setMerges(boolean merges) {
        this.merges = merges;
    }

    /** Notes that the form has one of Formbind's tags. */
    public void tag() {
        tagged = true;
    }

    /** Notes the model attribute that the form selects. */
    public void name(String form) {
        names.add(form);
    }

    /** For buttons whose form is not known yet, and is taken to post. */
    Dossier posting() {
        postsByItself = true;
        return this;
    }

    /** Notes the form's own action. */
    public void setAction(@Nullable String action, boolean post) {
        this.action = action;
        this.postsByItself = post;
        String address = addTarget(action, post);
        home = requireNonNullElse(address, "");
    }

    /** Notes somewhere that the form can be sent, and returns it as a seal has it; null for another host or with no seal. */
    public @Nullable String addTarget(@Nullable String action, boolean post) {
        posts |= post;
        String address = request == null || !isSealing() ? null : Addresses.of(request, action);
        if (request == null || address == null) {
            return null;
        }
        // A browser resolves these against its page, which is not the request that fetched a fragment.
        loose |= request.getHeader("HX-Request") != null
                && (action == null || !action.strip().matches("(/|\\w+:).*"));
        addresses.add(post ? address : address.replaceFirst("\\?.*", ""));
        return address;
    }

    /** Notes a submit button that has an address or a method of its own. */
    public void addButton(@Nullable String ownAction, @Nullable String method) {
        addTarget(
                ownAction != null ? ownAction : action,
                method == null ? postsByItself : method.equalsIgnoreCase("post"));
    }

    /** The part that is being filled in. */
    public Sheet sheet() {
        return inner != null ? inner : main;
    }

    /** Starts a part for a collection, unless it lies inside another or in a row. */
    void open(Place collection) {
        if (inner == null
                && posts
                && !collection.isInTemplate()
                && (!inForm || Lineage.of(collection).stream().allMatch(step -> step.slot() == null))) {
            if (inForm) {
                // The form's own part has the version, and under a seal it insists on this one.
                Shown stub = main.at(collection);
                if (isSealing() && collection.rows().size() > 0) {
                    stub.mark(Flag.ELSEWHERE);
                }
            }
            inner = new Sheet();
            innerCollection = collection;
        }
    }

    /** Ends a collection, and returns its part if it has one. */
    @Nullable
    Sheet close(Place collection) {
        Sheet closed = collection.equals(innerCollection) ? inner : null;
        if (closed != null) {
            inner = null;
            innerCollection = null;
        }
        return closed;
    }

    /** The field's value for a collection's part. */
    String encode(Sheet part) {
        return encode(part, false, inForm ? List.of() : List.copyOf(addresses));
    }

    /** The field's value for what is left, which starts afresh; null if there is nothing to say. */
    public @Nullable String finish() {
        Sheet sheet = main;
        main = new Sheet();
        boolean needed = inForm
                ? tagged || (isSealing() && !addresses.isEmpty() && (posts || !names.isEmpty()))
                : !sheet.forms().isEmpty()
                        || (isSealing() && !sheet.isEmpty() && isFragment())
                        || (written >= 0 && written < addresses.size());
        if (needed && !posts && !isSealing()) {
            // A search changes nothing, and its address is to stay short.
            sheet.root().clear();
        }
        return needed ? encode(sheet, inForm, List.copyOf(addresses)) : null;
    }

    /** The field's value for controls that name this form from outside it. */
    String encodeRemote(Sheet part) {
        if (!posts && !isSealing()) {
            part.root().clear();
        }
        return encode(part, false, List.of());
    }

    /** The field's value for buttons outside the form that send it elsewhere; null if its own part has all their addresses. */
    @Nullable
    String encodeLateTargets(Dossier late) {
        return late.addresses.isEmpty() ? null : encode(new Sheet(), false, List.copyOf(late.addresses));
    }

    private boolean isFragment() {
        return request != null && request.getHeader("HX-Request") != null;
    }

    private String encode(Sheet sheet, boolean closes, List<String> targets) {
        written = addresses.size();
        Set<Part.Trait> traits = EnumSet.noneOf(Part.Trait.class);
        Map.of(
                        Part.Trait.MAIN,
                        closes,
                        Part.Trait.FRAGMENT,
                        !inForm || (closes && loose),
                        Part.Trait.TAGGED,
                        tagged || (!closes && !sheet.forms().isEmpty()),
                        Part.Trait.MERGE,
                        merges,
                        Part.Trait.BLIND,
                        sheet.forms().stream().anyMatch(Form::isBlind))
                .forEach((trait, holds) -> {
                    if (holds) {
                        traits.add(trait);
                    }
                });
        List<String> forms = Stream.concat(
                        closes ? names.stream() : Stream.empty(),
                        sheet.forms().stream().map(Form::name))
                .distinct()
                .toList();
        List<String> stamps = sheet.forms().stream()
                .filter(Form::isRedisplayed)
                .map(form -> Names.stampOf(form.root().value()))
                .toList();
        Seal seal = null;
        if (request != null && isSealing()) {
            Principal user = request.getUserPrincipal();
            seal = new Seal(
                    settings.secrets().user(user == null ? null : user.getName()),
                    home,
                    targets,
                    Addresses.originOf(request),
                    Addresses.variablesOf(request));
        }
        return new Part(traits, forms, stamps, sheet.root(), seal).encode(settings.secrets());
    }
}
