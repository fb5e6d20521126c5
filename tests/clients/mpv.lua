-- Saves what mpv's window shows of the last frame, and quits.
mp.observe_property("eof-reached", "bool", function(_, reached)
    if reached then
        mp.commandv("screenshot-to-file", mp.get_opt("picture"), "window")
        mp.command("quit")
    end
end)
