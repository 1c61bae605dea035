import signal
from concurrent.futures import ThreadPoolExecutor

import mwvc


def test_one_child_serves_all_calls_and_outlives_bad_input(script):
    script("""
        mwvc.min_weight_vertex_cover(star)
        first = child()
        try:
            mwvc.min_weight_vertex_cover(star, time=-1)
        except ValueError:
            pass
        assert mwvc.max_weight_independent_set(star).vertices == {1, 2, 3}
        assert child() == first
        assert not {"networkx", "numpy", "scipy", "pandas"} & set(sys.modules)
    """)


def test_ctrl_c_raises_with_the_best_so_far(script):
    output = script("""
        once = []
        def stop(*_):
            if not once:
                once.append(ctrl_c(0.1))
        try:
            mwvc.min_weight_vertex_cover(hard, time=3600, threads=1, progress=stop)
        except KeyboardInterrupt as interrupt:
            result = interrupt.result
        assert result.interrupted and not result.optimal and 0 < result.bound < result.weight
        assert all(u in result.vertices or v in result.vertices for u, v in hard)
        print(mwvc.min_weight_vertex_cover(star).vertices)
    """)
    assert output == "{0}"


def test_ctrl_c_between_calls_spares_the_child(script):
    script("""
        mwvc.min_weight_vertex_cover(star)
        first = child()
        try:
            ctrl_c(0)
            time.sleep(30)
        except KeyboardInterrupt:
            pass
        assert mwvc.min_weight_vertex_cover(star).optimal and child() == first
    """)


def test_ctrl_c_stops_a_loop_of_small_calls(script):
    script("""
        for attempt in range(10):
            try:
                ctrl_c(0.05)
                while True:
                    mwvc.min_weight_vertex_cover(star)
            except KeyboardInterrupt:
                pass
            assert mwvc.min_weight_vertex_cover([(attempt, attempt)]).vertices == {attempt}
    """)


def test_an_abandoned_call_does_not_answer_the_next(script):
    script("""
        signal.signal(signal.SIGALRM, lambda *_: 1 / 0)
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.3)
            mwvc.min_weight_vertex_cover(hard, time=3600)
        except ZeroDivisionError:
            assert mwvc.min_weight_vertex_cover(star).vertices == {0}
        else:
            sys.exit("not abandoned")
    """)


def test_a_killed_child_is_reported_and_replaced(script):
    output = script("""
        mwvc.min_weight_vertex_cover(star)
        threading.Timer(0.3, os.kill, (child(), signal.SIGKILL)).start()
        try:
            mwvc.min_weight_vertex_cover(hard, time=3600)
        except RuntimeError as error:
            print(error)
        assert mwvc.min_weight_vertex_cover(star).vertices == {0}
        os.kill(child(), signal.SIGKILL)
        os.waitid(os.P_PID, child(), os.WEXITED | os.WNOWAIT)
        assert mwvc.min_weight_vertex_cover(star).vertices == {0}
    """)
    assert "status -9" in output


def test_threads_get_their_own_answers():
    def weigh(n):
        return mwvc.min_weight_vertex_cover([(0, 1)], [n, n + 1]).weight

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(weigh, range(400))) == list(range(400))


def test_a_thread_does_not_wait_for_anothers_search(script):
    script("""
        searching = threading.Event()
        keywords = {"time": 3600, "threads": 1, "progress": lambda *_: searching.set()}
        threading.Thread(target=mwvc.min_weight_vertex_cover, args=[hard], kwargs=keywords, daemon=True).start()
        searching.wait()
        assert mwvc.min_weight_vertex_cover(star).vertices == {0}
        os._exit(0)
    """)


def test_fork_while_another_thread_is_in_a_call(script):
    script("""
        mwvc.min_weight_vertex_cover(star)
        first, results = child(), []
        busy = threading.Thread(target=lambda: results.append(mwvc.min_weight_vertex_cover(hard, time=1, threads=1)))
        busy.start()
        time.sleep(0.2)
        if os.fork() == 0:
            assert mwvc.min_weight_vertex_cover(star).vertices == {0} and child() != first
            sys.exit(0)
        assert os.wait()[1] == 0
        busy.join()
        assert len(results[0].vertices) > 500 and child() == first
    """)


def test_a_pool_of_processes(script):
    script("""
        import multiprocessing
        mwvc.min_weight_vertex_cover(star)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            results = pool.map(mwvc.min_weight_vertex_cover, [[(n, n)] for n in range(50)], 1)
        assert [result.vertices for result in results] == [{n} for n in range(50)]
    """)


def test_no_child_is_left_by_a_python_killed_in_a_search(script):
    script(
        """
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGKILL)).start()
        mwvc.min_weight_vertex_cover(hard, time=90)
        """,
        status=-signal.SIGKILL,
    )
