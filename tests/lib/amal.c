/* The AMAL language. */
#include "amos/amos.h"
#include "support.h"

static const AmalMovement movements[] = {{"Steps", 2, "\1\2\x7d", "\x81\5"}, {0}, {"Stuck", 0, "\1", "\1"}};

static Opened *open_script(const char *script, guint max_frames, guint seed) {
  Opened *opened = opening(write_amal_bank(movements, 3, NULL), NULL);
  opened->clip =
      ra_amos_open(opened->source, &(RaAmosOptions){RA_ALL, RA_ALL, script, NULL, seed, max_frames}, &opened->error);
  return opened;
}

static RaClip *run(const char *script) {
  return clip_of(open_script(script, 0, 0));
}

#define assert_trace(script, field, wanted) g_assert_cmpstr(trace_of(run(script), field), ==, wanted)
#define assert_value(expression, wanted) assert_trace("Let X=" expression, x, wanted)
#define assert_mistake(script, part) assert_fails(open_script(script, 0, 0), SCRIPT, part)

TEST(expressions_run_from_left_to_right) {
  assert_value("2+3*4", "20");
  assert_value("9-2-3", "4");
  assert_value("-7/2", "-3");
  assert_value("7/0", "7");
  assert_value("12&10|1!3", "10");
}

TEST(a_script_may_be_an_animation_in_the_style_of_stos) {
  assert_trace("(1,1)(2,2)", image, "1 2 2 2");
  g_assert_cmpstr(trace_of(clip_of(open_script(" (1,1)(2,2)L", 5, 0)), image), ==, "1 2 2 1 2");
}

TEST(values_wrap_at_16_bits) {
  assert_value("300*300", "24464");
  assert_value("32767+1", "-32768");
  assert_value("-32768/-1", "-32768");
  assert_value("$FFFF", "-1");
  assert_value("-$1F", "-31");
}

TEST(comparisons_give_minus_one) {
  assert_value("3=3", "-1");
  assert_value("3<>3", "0");
  assert_value("-1<1", "-1");
  assert_value("-1>1", "0");
  assert_mistake("Let X=1< >2", "expected a value");
}

TEST(inputs_read_zero_and_coordinates_pass_through) {
  assert_value("5+XM+YM+K1+K2+J0+J1+C(1)+V(2)+BC(1,2,3)+SC(1,2,3)", "5");
  assert_value("XS(9,1)+YS(9,2)+XH(9,4)+YH(9,8)", "15");
}

TEST(variables_start_at_zero_and_the_image_at_one) {
  assert_value("X+Y+R0+R9+RA+RZ+A", "1");
  assert_trace("Let R9=3; Let RZ=4; Let A=R9; Let Y=A*RZ", y, "12");
}

TEST(random_numbers_follow_the_seed) {
  assert_trace("Let X=Z(255); Pause; Let X=Z($7FFF)", x, "252 23181");
  g_assert_cmpstr(trace_of(clip_of(open_script("Let X=Z(255)", 0, 1)), x), ==, "46");
}

TEST(only_capitals_digits_and_signs_count) {
  assert_trace("\xEF\xBB\xBFLet\tX = 1 2 apples\r\n~Pause;\r\n\x1bZZ Let X=3", x, "12 3");
  assert_mistake("Pause Let X=1;Let", "expected X, Y, A or a register");
}

TEST(the_tenth_jump_yields) {
  assert_trace("L: Let X=X+1; If X<25 Jump L", x, "10 20 25");
}

TEST(for_loops_yield_once_a_round_and_nest) {
  assert_trace("For R0=1 To 3; Let X=R0; Next R0", x, "1 2 3");
  assert_trace("For R0=1 To 2; For RA=0 To 1; Let X=R0*10+RA; Next RA; Next R0", x, "10 11 20 21");
  assert_trace("For R0=5 To 1; Let X=R0; Next R0", x, "5");
}

TEST(move_takes_its_steps_and_can_fall_short) {
  assert_trace("Move 10,-3,4", x, "3 5 8 10 10");
  assert_trace("Move 10,-3,4", y, "-1 -1 -2 -3 -3");
  assert_trace("Move 5,0,0", x, "5 5");
  assert_trace("Move 200,0,1", x, "-56 -56");
  assert_trace("Move 300,0,1", x, "0 0");
  g_assert_true(g_str_has_suffix(trace_of(run("Move 200,0,300"), x), " 199"));
}

TEST(play_follows_the_lists_at_their_speed) {
  assert_trace("PLay 1", x, "1 1 3 3 0 0 0");
  assert_trace("PLay 1", y, "0 0 0 0 5 5 5");
  assert_trace("PLay 2; PLay 99; PLay 0; Let X=7", x, "7");
}

TEST(r1_turns_or_stops_a_movement) {
  assert_trace("AU(Let R2=R2+1; If R2<2 eXit; Let R1=0) PLay 1", x, "1 1 -1 -1 -2");
  assert_trace("AU(Let R1=-1) PLay 1; Let X=9", x, "1 1 9");
}

TEST(anim_goes_on_after_the_program) {
  assert_trace("Anim 2,(5,2)(6,1)", image, "5 5 6 5 5 6 6");
  assert_trace("Anim 0,(5,1)(6,1); Pause; Pause; Pause; Anim 1,(7,1); End; Let A=9", image, "5 6 5 7 7");
}

TEST(autotest_runs_before_each_tick_and_can_redirect) {
  assert_trace("AU(Let Y=Y+1; If Y=2 Direct B) Wait; B: Let X=5", x, "0 0 5");
  assert_trace("AU(Let X=On) Move 0,0,2; Pause; AU(); Let X=5; Pause", x, "0 -1 -1 5 5");
  assert_trace("AU(L: Let X=X+1; Jump L) Pause; Pause", x, "0 20 40");
}

TEST(an_endless_script_plays_until_it_repeats) {
  assert_trace("L: Jump L", x, "0");
  assert_trace("L: Move 4,0,2; Move -4,0,2; Jump L", x, "2 4 2 0");
  assert_trace("Let X=9; Pause; L: Let X=1; Pause; Let X=2; Pause; Jump L", x, "9 1 2");
  g_assert_cmpuint(run("L: Let R0=R0+1; If R0<3000 Jump P; Let R0=0; P: Pause; Jump L")->frames, ==, 3000);
}

TEST(one_that_repeats_after_over_a_minute_plays_ten_seconds) {
  g_assert_cmpuint(run("L: Let R0=R0+1; If R0<3001 Jump P; Let R0=0; P: Pause; Jump L")->frames, ==, 500);
  g_assert_cmpuint(run("PLay 3")->frames, ==, 500);
}

TEST(one_that_ends_within_ten_minutes_plays_to_its_end) {
  g_assert_cmpuint(run("For R0=1 To 30000; Next R0")->frames, ==, 30000);
  g_assert_cmpuint(run("For R0=1 To 30001; Next R0")->frames, ==, 500);
}

TEST(max_frames_cuts_but_does_not_stretch) {
  g_assert_cmpuint(clip_of(open_script("L: Jump L", 7000, 0))->frames, ==, 7000);
  g_assert_cmpuint(clip_of(open_script("Pause", 7000, 0))->frames, ==, 2);
}

TEST(any_frame_is_the_same_from_anywhere) {
  RaClip *clip = clip_of(open_script("L: Move Z(31)-15,Z(31)-15,3; Jump L", 2000, 0));
  const char *forwards = trace_of(clip, x), *drawn = frame_text(clip, 700);
  for (guint frame = 1999; frame > 100; frame -= 97)
    pixel_at(clip, frame, 0, 0);
  g_assert_cmpstr(frame_text(clip, 700), ==, drawn);
  g_assert_cmpstr(trace_of(clip, x), ==, forwards);
}

TEST(an_object_that_flies_off_gets_the_amiga_screen) {
  RaClip *clip = run("L: Move 100,30,5; Jump L");
  g_assert_cmpstr(canvas_text(clip), ==, "0,0 320x256");
  g_assert_cmphex(pixel_at(clip, 499, 100, 30), !=, 0);
}

TEST(a_mistake_is_quoted_and_pointed_to) {
  assert_mistake("Pause;~é Move 1,2;3",
                 "script: expected ',' at line 2, column 11 (offset 18):\n  é Move 1,2;3\n            ^");
  assert_mistake("\xe9\x07 Let Q", "é  Let Q");
}

TEST(each_kind_of_mistake_is_named) {
  assert_mistake("Jump Q", "label Q is not defined");
  assert_mistake("Jump 1", "expected a label");
  assert_mistake("A: A:", "label A is defined twice");
  assert_mistake("AU(Q: ) Jump Q", "label Q is inside an autotest");
  assert_mistake("Q: AU(Jump Q)", "label Q is outside an autotest");
  assert_mistake("AU(Q: Direct Q)", "label Q is inside an autotest");
  assert_mistake("AU(Move 1,1,1)", "Move is not allowed in an autotest");
  assert_mistake("AU(For R0=1 To 2)", "For is not allowed");
  assert_mistake("For R0=1 To 2; AU(Next R0)", "Next is not allowed");
  assert_mistake("AU(Wait)", "Wait is not allowed");
  assert_mistake("AU(AU())", "AUtotest is not allowed");
  assert_mistake("AU(Let X=1", "never closed");
  assert_mistake("Jump A;;;; Pause; Pause; )", "')' is only allowed in an autotest");
  assert_mistake(later(g_strconcat(later(g_strnfill(100, 'J')), ")", NULL)), "')' is only allowed");
  assert_mistake("eXit", "only allowed in an autotest");
  assert_mistake("Next R0", "Next without For");
  assert_mistake("For X=1 To 2", "expected a register");
  assert_mistake("If 1 Pause", "expected Jump, Direct or eXit");
  assert_mistake("Let X=$", "expected a digit");
  assert_mistake("Let X=K3", "expected '1'");
  assert_mistake("Anim 0,(1,2", "expected ')'");
}

static const char *nested(guint depth) {
  GString *text = g_string_new("Let X=");
  for (guint i = 0; i < depth; i++)
    g_string_append(text, "1+XS(0,");
  g_string_append(text, "0");
  for (guint i = 0; i < depth; i++)
    g_string_append_c(text, ')');
  return later(g_string_free(text, FALSE));
}

TEST(nesting_has_a_limit) {
  assert_trace(nested(64), x, "64");
  assert_mistake(nested(100000), "nested more than 64 deep");
}
