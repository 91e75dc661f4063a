package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/attendance")
class AttendanceController {
    record Team(
            @NotBlank String name, boolean present, @Min(0) int minutesLate) implements Serializable {}

    record Register(Map<LocalDate, List<@Valid Team>> days) implements Serializable {}

    private final Store store;

    AttendanceController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    Register register() {
        return store.load(new Register(new TreeMap<>(Map.of(
                LocalDate.of(2030, 3, 4), List.of(new Team("Design", true, 0), new Team("Support", false, 0)),
                LocalDate.of(2030, 3, 5), List.of(new Team("Sales", true, 10))))));
    }

    @GetMapping
    String show() {
        return "attendance";
    }

    @PostMapping
    String save(@Valid @BindForm Register register, BindingResult result) {
        if (!result.hasErrors()) {
            store.save(register);
        }
        return "attendance";
    }
}
