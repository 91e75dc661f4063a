package org.formbind.it.app;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The ways in which applications come by their form object. */
final class Controllers {
    private Controllers() {}

    abstract static class Base {
        @InitBinder
        void rules(WebDataBinder binder) {
            Stage.current().rules.accept(binder);
        }

        @ModelAttribute
        void model(Model model) {
            model.addAllAttributes(Stage.current().model);
        }

        @GetMapping
        String show(Model model, @RequestParam(required = false) String fragment) {
            if (!model.containsAttribute("sample")) {
                model.addAttribute(Stage.current().initial.get());
            }
            return fragment == null ? Stage.current().view : "stage :: " + fragment;
        }

        @PostMapping
        String save(@Valid @BindForm Sample sample, BindingResult result, RedirectAttributes flash) {
            return Stage.current().finish(sample, result);
        }
    }

    @Controller
    @RequestMapping("/fresh")
    static class Fresh extends Base {}

    @Controller
    @RequestMapping("/loaded")
    static class Loaded extends Base {
        @ModelAttribute
        Sample sample() {
            return Stage.current().initial.get();
        }
    }

    @Controller
    @RequestMapping("/session")
    @SessionAttributes("sample")
    static class Session extends Base {}

    @Controller
    @RequestMapping("/flash")
    static class Flash extends Base {
        @Override
        String save(@Valid @BindForm Sample sample, BindingResult result, RedirectAttributes flash) {
            if (super.save(sample, result, flash).equals("saved")) {
                return "saved";
            }
            result.getModel().forEach(flash::addFlashAttribute);
            return "redirect:/flash";
        }
    }

    @Controller
    @RequestMapping("/record")
    static class Whole {
        @GetMapping
        String show(Model model) {
            model.addAttribute(new Sample.Address("Oslo", 1));
            return "stage";
        }

        @PostMapping
        String save(@Valid @BindForm Sample.Address address, BindingResult result) {
            return Stage.current().finish(address, result);
        }

        @PostMapping("/stock")
        String stock(@ModelAttribute Sample.Address address, BindingResult result) {
            return Stage.current().finish(address, result);
        }
    }

    @Controller
    @RequestMapping("/root")
    static class Root {
        @GetMapping
        String show(Model model) {
            model.addAllAttributes(Stage.current().model);
            return "stage";
        }

        @PostMapping("/map")
        String map(@BindForm Map<DayOfWeek, @Min(0) Integer> hours, BindingResult result) {
            return Stage.current().finish(hours, result);
        }

        @PostMapping("/list")
        String list(@Valid @BindForm List<Sample.Line> rows, BindingResult result) {
            return Stage.current().finish(rows, result);
        }
    }
}
