import { Pencil, Plus, User, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../../components/button.tsx';
import { Await, Empty, FailureNotice } from '../../components/feedback.tsx';
import { List, RowContent } from '../../components/list.tsx';
import { Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useAction } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { abbreviated, plainText } from '../../text/plain-text.ts';
import { startPaying } from '../pay/start.ts';
import { type ContactDraft, ContactSheet } from './contact-sheet.tsx';
import { text } from './text.ts';

export default function Contacts(): ReactNode {
  const t = useText(text);
  const loaded = useWallet(() => wallet.contacts.list(), ['contacts']);
  const [editing, setEditing] = useState<ContactDraft>();
  const pay = useAction((address: string) => startPaying({ text: address }));
  const footer = (
    <Button kind="primary" icon={Plus} onClick={() => setEditing({ name: '', address: '' })}>
      {t.add}
    </Button>
  );
  return (
    <Screen title={t.title} back="/scan" footer={footer}>
      <FailureNotice failure={pay.failure} />
      <Await loaded={loaded}>
        {(contacts) =>
          contacts.length === 0 ? (
            <Empty icon={Users} title={t.emptyTitle}>
              {t.emptyAbout}
            </Empty>
          ) : (
            <List>
              {contacts.map((contact) => (
                <li key={contact.id} className="with-action">
                  <RowContent
                    icon={User}
                    title={<Untrusted text={contact.name} />}
                    detail={contact.address.length > 60 ? abbreviated(contact.address) : contact.address}
                    onClick={() => pay.run(contact.address)}
                  />
                  <IconButton
                    icon={Pencil}
                    label={t.editNamed(plainText(contact.name))}
                    onClick={() => setEditing(contact)}
                  />
                </li>
              ))}
            </List>
          )
        }
      </Await>
      {editing && <ContactSheet contact={editing} onClose={() => setEditing(undefined)} />}
    </Screen>
  );
}
